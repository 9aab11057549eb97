// The head of the page: an answer, or what stands in the way of one.
import { solve } from "../../browser.js";
import { messageOf, note } from "../dom.js";
import { readInputs } from "../inputs/parameters.js";
import type { Inputs, Model } from "../model.js";
import { Job } from "../prices/job.js";
import type { PriceFile } from "../prices/open-file.js";
import { askForCost, costHint } from "./cost.js";
import { showFit } from "./fit.js";
import type { Uncertainty } from "./policy-card.js";
import { show, showProblem, showSummary } from "./summary.js";

/** Returns a function that shows the answer to the page's fields, and gives it if there is one. */
export function answerer(file: PriceFile, redraw: () => void): () => Model | undefined {
  const ranges = new Job("ranges", redraw);

  function uncertaintyOf(inputs: Inputs): Uncertainty {
    const fit = file.reading?.fit;
    if (!fit || !file.isFitOf(inputs)) return void ranges.stop();
    const reply = ranges.replyTo([file.version, inputs], { fit, inputs });
    if (!reply) return "pending";
    return "error" in reply ? { levels: reply.error, values: reply.error } : reply.result;
  }

  return () => {
    const { name, reading, awaitsCosts } = file;
    const inputs = readInputs(awaitsCosts);
    showFit(file, !!reading?.fit && !!inputs && !file.isFitOf(inputs));
    askForCost(awaitsCosts && !!reading?.fit);
    // The other sections would have nothing to show for longer than a keystroke.
    document.body.classList.toggle("unanswered", awaitsCosts || !!reading?.refusal);

    if (name !== undefined && !reading) return show(awaitsCosts ? "Reading the prices…" : "Fitting…", "busy");
    if (reading?.refusal) return show("No fit yet", "settled");
    if (reading && awaitsCosts) return show("What does a trade cost?", "settled", note(costHint(reading)));
    if (!inputs) return showProblem("Check the parameters", "The marked field says what it needs.");
    try {
      const model = { inputs, solution: solve(inputs) };
      showSummary(model, reading?.fit?.warnings.length ?? 0, uncertaintyOf(inputs));
      return model;
    } catch (error) {
      return showProblem("No answer", messageOf(error));
    }
  };
}
