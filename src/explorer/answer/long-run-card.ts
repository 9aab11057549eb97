import { solveLongRun } from "../../browser.js";
import { element, type Child } from "../dom.js";
import { forLongRun, orRefusal, type Inputs } from "../model.js";
import { digitsToSeparate, duration, formatNumber, NEVER } from "../numbers.js";
import { card, figure, LEVELS_MEET, line } from "./card.js";

function cycleText(years: number): string {
  if (years === 0) return LEVELS_MEET;
  const cycle = duration(years);
  return cycle === NEVER ? `Next round trip: ${NEVER}.` : `On average ${cycle} from entry to entry.`;
}

function body(inputs: Inputs, isFitted: boolean): Child[] {
  const band = orRefusal(() => solveLongRun(forLongRun(inputs)));
  if (typeof band === "string") return [line("", `No answer: ${band}`)];
  const { profitRate, profitVariance, cycleTime } = band;
  const digits = digitsToSeparate(band.entry, band.exit);

  const level = (side: "entry" | "exit"): HTMLElement =>
    figure("band", side, { result: `longRun.${side}`, value: band[side], digits });
  return [
    level("entry"),
    level("exit"),
    element(
      "div",
      { class: "remarks" },
      line(
        "",
        isFitted ? "If the fit is exact, it earns " : "Earns ",
        element("b", { "data-result": "profitRate", title: String(profitRate) }, formatNumber(profitRate)),
        ` a year, with a standard deviation of ${formatNumber(Math.sqrt(profitVariance), 3)} √T over T years.`,
      ),
      line("times", cycleText(cycleTime), inputs.stopLoss === undefined ? "" : " This rule has no stop."),
    ),
  ];
}

export function longRunCard(inputs: Inputs, isFitted: boolean): HTMLElement {
  return card("long-run", "Long run", "no discounting", ...body(inputs, isFitted));
}
