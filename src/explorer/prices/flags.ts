// The reader's messages name the command line's flags. This finds them, and knows nothing of the page.

export interface Flag {
  name: string;
  /** Undefined if the message only mentions the flag; "" if it takes no value. */
  value?: string;
}

/** Plain text, or flags that follow one another and so work only together. */
export type Part = string | Flag[];

const DATE = String.raw`\d{4}-\d\d-\d\d(?:[T ][\d:]+(?:\.\d+)?)?`;
const NUMBER = String.raw`\d+(?:\.\d+)?(?:e-?\d+)?`;
const WITH_VALUE =
  String.raw`--(?:force\b|(?:from|to) ${DATE}|dt ${NUMBER}(?:/${NUMBER})?|model (?:cir|x?ou)\b|` +
  String.raw`date-order [dmy]{3}\b|row-order \w+-first|decimal (?:point|comma)|encoding (?!names)[\w-]+)`;
const FLAGS = new RegExp(`(${WITH_VALUE}(?: ${WITH_VALUE})*)|(?:fit )?--([a-z-]+)`, "g");

function withValues(flags: string): Flag[] {
  return ` ${flags}`
    .split(" --")
    .slice(1)
    .map((flag) => {
      const [name, ...words] = flag.split(" ");
      return { name, value: words.join(" ") };
    });
}

/** `usersNames` are those of files and columns, which stay text even if they look like flags. */
export function splitAtFlags(message: string, usersNames: readonly string[]): Part[] {
  const masked = usersNames
    .filter((name) => name.includes("--"))
    .reduce((text, name) => text.replaceAll(name, " ".repeat(name.length)), message);
  const parts: Part[] = [];
  let end = 0;
  for (const { 0: text, 1: settings, 2: name, index } of masked.matchAll(FLAGS)) {
    parts.push(message.slice(end, index), settings ? withValues(settings) : [{ name }]);
    end = index + text.length;
  }
  return [...parts, message.slice(end)];
}
