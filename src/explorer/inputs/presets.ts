// Published examples. Each is a link's settings, so the browser's Back button undoes it.
import { MODEL_NAMES, type ModelName } from "../../core/models.js";
import { button, element, find } from "../dom.js";
import { INITIAL } from "./describe.js";

type Settings = { model?: ModelName } & Record<string, string | number>;

const costs = (cost: number): Settings => ({ entryCost: cost, exitCost: cost });
const FIGURE_1 = { mu: 0.6, theta: 0.2, sigma: 0.15, rate: 0.05, ...costs(0.001) };
const FIGURE_2 = { ...FIGURE_1, mu: 0.2, sigma: 0.3, spot: 0.15 };
const SPREAD: Settings = { model: "ou", mu: 8, theta: 0, sigma: 0.3, rate: 0.05, ...costs(0.02), spot: 0 };
const OVER_STOPS = {
  sweepParameter: "stopLoss",
  sweepScale: "linear",
  xParameter: "stopLoss",
  xScale: "linear",
  mapResult: "switchEntryValue",
};
const LONG_RUN = { mapResult: "profitRate" };

const PRESETS: { label: string; settings: Settings; note: string }[] = [
  {
    label: "Figure 1, left",
    settings: { ...FIGURE_1, sweepParameter: "mu", sweepFrom: 0.3, sweepTo: 0.85, sweepScale: "linear" },
    note: "As μ goes from 0.3 to 0.85, the paper's entry levels rise from 0.0964 to 0.1219 and from 0.1460 to 0.1696.",
  },
  {
    label: "Figure 1, right",
    settings: { ...FIGURE_1, sweepParameter: "exitCost", sweepFrom: 0, sweepTo: 0.02, sweepScale: "linear" },
    note: "A higher exit cost raises both exit levels and lowers both entry levels.",
  },
  {
    label: "Figure 2",
    settings: FIGURE_2,
    note:
      "The caption's costs give the printed levels for repeated trading, 0.1189 and 0.2078. " +
      "Those printed for one round trip need an exit cost of 0.005.",
  },
  {
    label: "Figure 2, exit cost 0.005",
    settings: { ...FIGURE_2, exitCost: 0.005 },
    note: "This exit cost, not the caption's 0.001, gives the printed levels for one round trip, 0.0373 and 0.4316.",
  },
  {
    label: "Leung and Li",
    settings: SPREAD,
    note: "Leung and Li's levels for one round trip are quoted, second-hand, as −0.180 and 0.198.",
  },
  {
    label: "With a stop",
    settings: { ...SPREAD, theta: 0.3, stopLoss: 0.05, spot: 0.3, ...OVER_STOPS },
    note: "A test case of the C++ library stochastic-models, which has 0.450895 for the exit of one round trip.",
  },
  {
    label: "GLD–GDX",
    settings: {
      ...SPREAD,
      mu: 16.6677,
      theta: 0.5388,
      sigma: 0.1599,
      ...costs(0.05),
      stopLoss: 0.4834,
      spot: 0.5388,
      ...OVER_STOPS,
    },
    note:
      "Leung and Li's pair is quoted, second-hand, with entry 0.4978 and exit 0.5570. These do not reproduce: " +
      "with costs of 0.05 the equations give an exit of 0.5673, and no entry repays the costs.",
  },
  {
    label: "Bertram",
    settings: { ...SPREAD, mu: 180.967, sigma: 0.1538, ...costs(0.0005), ...LONG_RUN },
    note: "Bertram's long-run rule is quoted, second-hand, with an entry of −0.004715 and a profit rate of 0.492358.",
  },
  {
    label: "Zeng and Lee",
    settings: {
      ...SPREAD,
      mu: 0.0237,
      theta: 3.4241,
      sigma: 0.0081,
      rate: 0.0002,
      ...costs(0.01),
      spot: 3.4241,
      ...LONG_RUN,
    },
    note: "Zeng and Lee's long-run levels are quoted, second-hand, as 3.38722 and 3.46098. The rate is not theirs.",
  },
  {
    label: "Leung, Li and Wang",
    settings: { model: "xou", mu: 0.8, theta: 1, sigma: 0.2, rate: 0.05, ...costs(0.02), spot: 2.6 },
    note:
      "Leung, Li and Wang are quoted, second-hand, with an exit of 3.0988 and a band of 2.3888 to 2.8323, within 0.04% of these. " +
      "The quoted entry, 2.1754, does not reproduce.",
  },
];

export function addPresets(go: (settings: URLSearchParams) => void): void {
  const note = find("#preset-note");
  for (const model of MODEL_NAMES) {
    const buttons = PRESETS.filter(({ settings }) => (settings.model ?? INITIAL.model) === model).map((preset) =>
      button(preset.label, () => {
        go(new URLSearchParams(Object.entries(preset.settings).map(([name, value]) => [name, String(value)])));
        note.textContent = preset.note;
      }),
    );
    const name = model.toUpperCase();
    find("#presets").append(
      element("span", {}, name),
      element("div", { role: "group", "aria-label": name }, ...buttons),
    );
  }
  // On a phone the list would push the answer off the screen.
  find<HTMLDetailsElement>("#examples").open = getComputedStyle(find("aside")).position === "sticky";
  find("aside").addEventListener("input", () => note.replaceChildren());
}
