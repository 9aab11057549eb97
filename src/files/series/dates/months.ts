// The names of the months, from the platform's own locale data.

const LANGUAGES = ["es", "pt", "fr", "it", "de", "nl", "sv", "da", "pl", "tr", "id", "ru"];
const ENGLISH = "january february march april may june july august september october november december".split(" ");
/** Abbreviations that do not start the name. */
const CONTRACTED: [string, number][] = [
  ["mrz", 3],
  ["mrt", 3],
];

let foreign: [name: string, month: number][] | undefined;

const unaccented = (word: string): string => word.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");

/** Alone and in a date, which differ in Slavic languages. */
function namesIn(language: string): [string, number][] {
  return [undefined, "numeric" as const].flatMap((day) => {
    const format = new Intl.DateTimeFormat(language, { month: "long", day, timeZone: "UTC" });
    return ENGLISH.map((_, month): [string, number] => {
      const name = format.formatToParts(Date.UTC(2000, month)).find(({ type }) => type === "month")!.value;
      return [unaccented(name), month + 1];
    });
  });
}

/** From 1, for a word in lower case of three letters or more that starts the name of one month only. Otherwise 0. */
export function monthNumber(word: string): number {
  if (word.length < 3 || /\P{L}/u.test(word)) return 0;
  const english = ENGLISH.findIndex((name) => name.startsWith(word));
  if (english >= 0) return english + 1;
  const start = unaccented(word);
  foreign ??= [...CONTRACTED, ...LANGUAGES.flatMap(namesIn)];
  const months = new Set(foreign.filter(([name]) => name.startsWith(start)).map(([, month]) => month));
  return months.size === 1 ? [...months][0] : 0;
}
