// Repeated trading at levels that are refitted as time passes, on what was known then.
import * as Plot from "@observablehq/plot";
import type { Side, WalkForwardOptions } from "../../browser.js";
import { COLOURS, legend } from "../charts/chart.js";
import { FILL_KEYS, fillMarks, STOPPED_KEY, timeChart, tripsOf, whenIs } from "../charts/trades.js";
import { element, find, note, table } from "../dom.js";
import { ChoiceField, TextField } from "../inputs/fields.js";
import { deviationOf } from "../inputs/ranges.js";
import type { Inputs } from "../model.js";
import { counted, formatNumber, percent, type Rule } from "../numbers.js";
import type { Panel, Size } from "../panel.js";
import { Job } from "../prices/job.js";
import type { PriceFile } from "../prices/open-file.js";
import type { Walk } from "../prices/tasks.js";
import type { Series } from "../trading.js";

const LEAST_WINDOW = 10;
/** The usual plan has so many refits, or fewer if they would fit more than so many observations in all. */
const USUAL = { refits: 50, fewestRefits: 4, observations: 3e6 };

const wholeFrom = (least: number, most: number): Rule => ({
  holds: (value) => Number.isInteger(value) && value >= least && value <= most,
  otherwise: `Must be a whole number from ${least} to ${most}.`,
});

/** Each fit of a pair has its own spread, so the stop keeps its distance from the mean instead of its level. */
function stopOf(inputs: Inputs, isPair: boolean): Partial<WalkForwardOptions> {
  const { theta, stopLoss } = inputs;
  if (stopLoss === undefined || !isPair) return { stopLoss };
  if (stopLoss >= theta) throw new Error("A pair's walk-forward needs a stop below the mean.");
  return { stopDeviations: (theta - stopLoss) / deviationOf(inputs) };
}

function describe({ options, refits }: Walk, series: Series): HTMLElement[] {
  const { window, every, stopDeviations } = options;
  const doubts = [
    refits.refused > 0 ? `${refits.refused} of ${refits.all} fits were refused, and opened nothing.` : "",
    refits.refused === refits.all ? "Try a longer window, or another model." : "",
    refits.warned > 0 ? `${refits.warned} of ${refits.all} fits carry a warning, and were traded all the same.` : "",
  ].filter(Boolean);
  const stop = stopDeviations
    ? ` Each stop is ${formatNumber(stopDeviations, 3)} standard deviations below its fit's mean.`
    : "";
  return [
    note(
      `From ${whenIs(series, window - 1)}, the model is refitted to the last ${counted(window, "observation")} every ` +
        `${every > 1 ? counted(every, "step") : "step"}, and traded repeatedly on what was known then.${stop}`,
    ),
    ...(doubts.length > 0 ? [element("p", { class: "note doubt" }, doubts.join(" "))] : []),
  ];
}

function draw(walk: Walk, prices: Series, size: Size): Node[] {
  const { outcome, promised, options } = walk;
  const series = { ...prices, label: "Profit so far, after costs", values: walk.equity, outline: walk.outline };
  const hasStop = (options.stopLoss ?? options.stopDeviations) !== undefined;
  const rough = (value: number): string => (value < Infinity ? formatNumber(value, 3) : "no limit");
  return [
    legend([...FILL_KEYS, ...(hasStop ? [STOPPED_KEY] : [])]),
    timeChart("The walk-forward's profit, with its trades", series, size, {
      under: Plot.ruleY([0], { stroke: COLOURS.muted, strokeOpacity: 0.4 }),
      over: fillMarks(series, outcome),
    }),
    table([
      ["", "Earned", "Promised by the fits"],
      [
        `Profit after costs${outcome.isOpen ? ", with the open position" : ""}`,
        formatNumber(walk.totalProfit),
        promised ? rough(promised.profit) : "unknown",
      ],
      ["Round trips", tripsOf(outcome), promised ? rough(promised.trades) : "unknown"],
      ...(hasStop ? [["Stopped out", String(outcome.stopped), ""]] : []),
      ["Time in the market", percent(walk.timeInMarket), promised ? percent(promised.timeInMarket) : "unknown"],
      ["Worst drawdown", formatNumber(walk.maxDrawdown), ""],
    ]),
    ...describe(walk, prices),
  ];
}

export function walkPanel(file: PriceFile, redraw: () => void): Panel {
  const output = find("#walk .output");
  const windowField = new TextField("walkWindow", "Window, in steps");
  const everyField = new TextField("walkEvery", "Refit every");
  const sides: [Side, string][] = [
    ["long", "Long"],
    ["short", "Short"],
    ["both", "Both"],
  ];
  const sideField = new ChoiceField("walkSide", "Side", sides, "long");
  find("#walk .controls").append(windowField.node, everyField.node, sideField.node);
  const job = new Job("walk", redraw);
  /** Stays in view, dimmed, until the next is ready. */
  let shown: { walk: Walk; version: number } | undefined;

  return {
    output,
    fields: [windowField, everyField, sideField],
    draw({ inputs }, size) {
      const { reading, version } = file;
      if (!reading?.series) return [];
      const { series, legs = [series], isPair, isForced } = reading;
      const { length } = series.values;
      if (length <= LEAST_WINDOW) return [note("The file is too short to leave anything after a first fit.")];
      const window = windowField.number(
        wholeFrom(LEAST_WINDOW, length - 1),
        Math.max(LEAST_WINDOW, Math.round(length / 3)),
      );
      if (window === undefined) return undefined;
      const refits = Math.max(USUAL.fewestRefits, Math.min(USUAL.refits, USUAL.observations / window));
      const every = everyField.number(wholeFrom(1, length), Math.ceil((length - window) / refits));
      const side = sideField.choice();
      if (every === undefined || !side) return undefined;
      if (side !== "long" && inputs.stopLoss !== undefined)
        return sideField.explain("A stop guards only a long position.");

      const { model, rate, entryCost, exitCost } = inputs;
      const options = {
        model,
        dt: series.dt,
        force: isForced,
        window,
        every,
        side,
        rate,
        entryCost,
        exitCost,
        ...stopOf(inputs, isPair),
      };
      const reply = job.replyTo([version, options], { legs: legs.map(({ values }) => values), options });
      if (reply && "error" in reply) throw new Error(reply.error);
      if (reply) shown = { walk: reply.result, version };
      output.ariaBusy = String(!reply);
      return shown?.version === version ? draw(shown.walk, series, size) : [note("Walking through the prices…")];
    },
    stop: () => job.stop(),
  };
}
