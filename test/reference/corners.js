// Prints the parameter rows of corners.jsonl: the corners of the domain, and both sides of each seam between methods.
import { seededRandom } from "../../bench/workloads.js";

const random = seededRandom(11);
const between = (low, high) => low * (high / low) ** random();

/** Costs and spot are relative to theta. */
function print(family, { a, beta, entryCost = 0.003, exitCost = 0.002, spot = between(0.2, 3), unit = 0.2, clock = 1 }) {
  const sigma = Math.sqrt(2 / beta) * Math.sqrt(clock) * Math.sqrt(unit);
  const scaled = { entryCost: entryCost * unit, exitCost: exitCost * unit, spot: spot * unit };
  console.log(JSON.stringify({ family, mu: clock, theta: unit, sigma, rate: a * clock, ...scaled }));
}

const spots = [0, 1e-6, 1, 1e6];
let turn = 0;
for (const a of [1e-7, 1e3])
  for (const beta of [1e-3, 1e8])
    for (const entryCost of [0, 1e-12, 10])
      for (const exitCost of [0, 1e-12, 10]) print("corner", { a, beta, entryCost, exitCost, spot: spots[turn++ % 4] });

for (let i = 0; i < 60; i++) {
  const cost = () => (random() < 0.15 ? 0 : between(1e-12, 10));
  const shape = { a: between(1e-7, 1e3), beta: between(1e-3, 1e8) };
  print("whole-box", { ...shape, entryCost: cost(), exitCost: cost(), spot: between(1e-3, i % 3 ? 3 : 1e6) });
}

// Seams in beta: where U's series changes base, where its expansion starts to serve, and where the kernels stop.
for (const seam of [1, 1.5, 2, 2.5, 72, 200, 131072])
  for (const side of [1 - 1e-9, 1 + 1e-9])
    for (const a of [1e-5, 0.3, 40]) print("seam", { a, beta: seam * side, entryCost: 1e-4 / (1 + a), exitCost: 1e-5 });

// The other seams depend on the solution, so these ladders step across them.
const ladder = (low, high, count, row) => {
  for (let i = 0; i < count; i++) print("seam", row(low * (high / low) ** (i / (count - 1))));
};
ladder(5, 14, 6, (beta) => ({ a: 0.1, beta })); // U's start: fraction, near the series
ladder(1e2, 1e5, 8, (beta) => ({ a: 2, beta, entryCost: 0, exitCost: 1e-9 })); // entry: kernel or fallback
ladder(1e-12, 1e-4, 8, (cost) => ({ a: 0.2, beta: 3, entryCost: cost, exitCost: 0 })); // band: series or shooting
ladder(1e-5, 0.1, 8, (cost) => ({ a: 1, beta: 500, entryCost: cost, exitCost: cost })); // band: shooting or fallback
ladder(5e-3, 1, 10, (cost) => ({ a: 1e-3, beta: 1e-3, entryCost: cost, exitCost: 0 })); // the same, near 0
ladder(1, 10, 6, (exitCost) => ({ a: 1e-6, beta: 3, entryCost: 0, exitCost })); // the same, far above the mean
ladder(0.9, 1.3, 8, (exitCost) => ({ a: 0.5, beta: 1e3, entryCost: 0, exitCost })); // exit: kernel or fallback
ladder(1e-3, 0.05, 10, (beta) => ({ a: 0.05, beta })); // entry levels that vanish
ladder(10, 400, 6, (spot) => ({ a: 0.1, beta: 4, spot })); // values: kernel or fallback
ladder(20, 50, 4, (a) => ({ a, beta: 4, entryCost: 1e-4, spot: 0.1 }));

// With exitCost just above theta, V(0) and the entry levels turn on the difference.
for (const beta of [1e4, 1e6, 1e8])
  for (const excess of [-3, 0, 2, 10, 30]) {
    print("knife-edge", { a: between(1e-3, 10), beta, entryCost: 0, exitCost: 1 + excess / Math.sqrt(beta) });
  }

for (const unit of [1e-250, 1e250])
  for (const clock of [1e-40, 1e200])
    for (const beta of [1.5e-3, 8]) print("units", { a: 0.2, beta, unit, clock });

for (const beta of [3e8, 1e9, 1e10, 1e12])
  for (const [a, cost] of [[1e-7, 0], [1e-6, 1e-12], [0.1, 5e-3], [300, 1e-6]]) {
    print("noiseless", { a, beta, entryCost: cost, exitCost: cost, spot: between(0.3, 1.5) });
  }

for (const a of [1.001e-9, 9.99e3])
  for (const beta of [1.001e-4, 0.7, 30, 1e6])
    for (const cost of [1e-20, 1e-7]) print("outer-limits", { a, beta, entryCost: cost, exitCost: cost });

ladder(1.5, 5, 6, (beta) => ({ a: 0.1, beta })); // U's start: series or fraction
ladder(0.2, 1.2, 8, (entryCost) => ({ a: 0.1, beta: 2, entryCost })); // band: shooting or wide
ladder(0.01, 1, 6, (exitCost) => ({ a: 50, beta: 30, entryCost: 1e-5, exitCost: exitCost / 30 })); // band: wide or fallback
ladder(1e-5, 1e-2, 6, (a) => ({ a, beta: 0.0206, entryCost: 10, exitCost: 1e-10 })); // the same, where K cancels
