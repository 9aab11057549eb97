// The parts that the cards of the policies and of the long run share.
import { element, type Child } from "../dom.js";

export const LEVELS_MEET = "With no costs the levels meet, so there is no end of trades.";

export function card(id: string, title: string, remark: string, ...body: Child[]): HTMLElement {
  return element("div", { class: "policy", id }, element("h3", {}, title, element("small", {}, ` ${remark}`)), ...body);
}

export function line(tone: "" | "times" | "doubt", ...text: Child[]): HTMLElement {
  return element("p", { class: `advice ${tone}` }, ...text);
}

export interface Level {
  /** The library's name for it. */
  result: string;
  value: number | null;
  digits: number;
}

/** A level in large figures, with every digit in its tooltip. `under` is lines to go below it; empty ones are left out. */
export function figure(
  look: "level" | "band",
  side: "entry" | "exit",
  { result, value, digits }: Level,
  ...under: string[]
): HTMLElement {
  const words = side === "exit" ? "Exit at or above " : value === null ? "Enter " : "Enter at or below ";
  const text = value?.toPrecision(digits) ?? "never";
  const strong = element("strong", { "data-result": result, title: String(value ?? "never") }, text);
  strong.style.setProperty("--length", String(text.length));
  return element(
    "p",
    { class: `${look} ${side}` },
    words,
    strong,
    ...under.filter(Boolean).map((more) => element("span", {}, ` ${more}`)),
  );
}
