import { button, find } from "./dom.js";

const FIGURE_1 = { mu: "0.6", theta: "0.2", sigma: "0.15", rate: "0.05", entryCost: "0.001", exitCost: "0.001" };
const FIGURE_2 = { ...FIGURE_1, mu: "0.2", sigma: "0.3", spot: "0.15" };

const PRESETS: { label: string; state: Record<string, string>; note: string }[] = [
  {
    label: "Figure 1, left",
    state: { ...FIGURE_1, sweepParameter: "mu", sweepFrom: "0.3", sweepTo: "0.85", sweepScale: "linear" },
    note: "As μ goes from 0.3 to 0.85, the paper's entry levels rise from 0.0964 to 0.1219 and from 0.1460 to 0.1696.",
  },
  {
    label: "Figure 1, right",
    state: { ...FIGURE_1, sweepParameter: "exitCost", sweepFrom: "0", sweepTo: "0.02", sweepScale: "linear" },
    note: "A higher exit cost raises both exit levels and lowers both entry levels.",
  },
  {
    label: "Figure 2",
    state: FIGURE_2,
    note:
      "The caption's costs give the printed levels for repeated trading, 0.1189 and 0.2078. " +
      "Those printed for one round trip need an exit cost of 0.005.",
  },
  {
    label: "Figure 2, exit cost 0.005",
    state: { ...FIGURE_2, exitCost: "0.005" },
    note: "This exit cost, not the caption's 0.001, gives the printed levels for one round trip, 0.0373 and 0.4316.",
  },
];

/** A preset is an address, so the browser's Back button undoes it. */
export function addPresets(loadAddress: () => void): void {
  const note = find("#preset-note");
  for (const preset of PRESETS) {
    find("#presets").append(
      button(preset.label, () => {
        history.pushState(null, "", `#${new URLSearchParams(preset.state)}`);
        loadAddress();
        note.textContent = preset.note;
      }),
    );
  }
  find("#parameters").addEventListener("input", () => note.replaceChildren());
  addEventListener("popstate", () => note.replaceChildren());
}
