// The answer in words.
import { tradeStatistics } from "../../browser.js";
import { element, find, note } from "../dom.js";
import { ONCE, POLICIES, type Model, type Policy } from "../model.js";
import { digitsToSeparate, formatNumber } from "../numbers.js";

function show(heading: string, ...body: Node[]): void {
  const regime = find("#regime");
  // A screen reader announces each write.
  if (regime.textContent !== heading) regime.textContent = heading;
  find("#summary .output").replaceChildren(...body);
}

/** A sentence for each policy that trades. The statistics have narrower limits than the levels, and are then left out. */
function expectedTimes({ inputs }: Model): (policy: Policy) => string {
  try {
    const statistics = tradeStatistics(inputs);
    return ({ name }) => {
      if (!statistics[name]) return "";
      const [holding, waiting] = [statistics[name].holdingTime, statistics[name].waitingTime].map((time) =>
        time < Infinity ? formatNumber(time, 3) : "over 1e308",
      );
      return `On average ${holding} years from entry to exit, ${waiting} from exit to entry.`;
    };
  } catch {
    return () => "";
  }
}

function policyCard({ inputs: { spot }, solution }: Model, policy: Policy, times: string): HTMLElement {
  const entry = solution[policy.entry];
  const exit = solution[policy.exit];
  const digits = digitsToSeparate(entry ?? 0, exit);
  const level = (side: "entry" | "exit", words: string, value: number | null): HTMLElement => {
    const text = value === null ? "never" : value.toPrecision(digits);
    const figure = element("strong", { "data-result": policy[side], title: String(value ?? "never") }, text);
    return element("p", { class: `level ${side}` }, words, " ", figure);
  };
  const ifFlat = entry === null ? "stay out" : spot <= entry ? "enter now" : "wait";
  const ifHolding = spot >= exit ? "exit now" : "hold";
  const worth = (value: number): string => ` (worth ${formatNumber(value)})`;
  return element(
    "div",
    { class: "policy" },
    element(
      "h3",
      {},
      policy.label,
      element("small", {}, policy === ONCE ? " in and out once" : " as often as it pays"),
    ),
    level("entry", entry === null ? "Enter" : "Enter at or below", entry),
    level("exit", "Exit at or above", exit),
    element(
      "p",
      { class: "advice" },
      `At ${spot}: if flat, `,
      element("b", {}, ifFlat),
      `${worth(solution[policy.flat])}; if holding, `,
      element("b", {}, ifHolding),
      `${worth(solution[policy.holding])}.`,
      element("br"),
      times,
    ),
  );
}

export function showSummary(model: Model): void {
  const { mu, theta, sigma } = model.inputs;
  const times = expectedTimes(model);
  const feller = (2 * mu * theta) / sigma ** 2;
  show(
    model.solution.regime === "trade"
      ? "Trade: a low enough entry repays the costs"
      : "Never enter: no entry level repays the costs",
    ...POLICIES.map((policy) => policyCard(model, policy, times(policy))),
    note(
      `A gap to the mean halves in ${formatNumber(Math.LN2 / mu, 3)} years. 2μθ/σ² = ${formatNumber(feller)}, so the ` +
        `Feller condition ${feller >= 1 ? "holds: the level never reaches 0" : "fails: the level can touch 0"}. ` +
        "Worth is the expected discounted profit.",
    ),
  );
}

export function showProblem(heading: string, detail: string): undefined {
  const output = find("#summary .output");
  const message = element("p", { class: "error" }, detail);
  message.style.minHeight = `${output.offsetHeight}px`;
  show(heading, message);
}
