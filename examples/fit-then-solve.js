// Fits a series, solves for its levels, and trades them on later prices. Run it with `node examples/fit-then-solve.js`.
import { backtest, fit, simulate, solve } from "cir-timing";

const dt = 1 / 252;
const terms = { rate: 0.05, entryCost: 0.1, exitCost: 0.1 };

// Thirty simulated years stand in for your own daily prices.
const prices = simulate({ mu: 4, theta: 20, sigma: 4 }, { dt, steps: 30 * 252, seed: 1 });
const past = prices.slice(0, 20 * 252);
const future = prices.slice(20 * 252);

const fitted = fit(past, { dt });
for (const name of ["mu", "theta", "sigma"]) {
  console.log(`${name} = ${fitted[name].toFixed(2)} ± ${fitted.standardErrors[name].toFixed(2)}`);
}

const solution = solve({ mu: fitted.mu, theta: fitted.theta, sigma: fitted.sigma, ...terms });
if (solution.regime === "trade") {
  console.log(`enter at ${solution.switchEntry.toFixed(2)}, exit at ${solution.switchExit.toFixed(2)}`);
  const { trades, discountedProfit } = backtest(future, solution, { policy: "switching", dt, ...terms });
  console.log(`${trades.length} round trips out of sample, discounted profit ${discountedProfit.toFixed(2)}`);
} else {
  console.log("no entry level repays the costs");
}
