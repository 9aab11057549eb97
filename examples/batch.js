// Solves a small book in one call. Run it with `node examples/batch.js`.
import { solveBatch, Status } from "cir-timing";

const names = ["slow", "fast", "costly", "mistyped"];

const result = solveBatch({
  mu: [0.2, 0.85, 0.2, 0.2],
  sigma: [0.3, 0.15, 0.3, -0.3],
  entryCost: [0.001, 0.001, 0.5, 0.001],
  // A number stands for every row.
  theta: 0.2,
  rate: 0.05,
  exitCost: 0.001,
});

names.forEach((name, row) => {
  const entry = result.switchEntry[row].toFixed(4);
  const exit = result.switchExit[row].toFixed(4);
  // A bad row gets a status; it does not throw.
  if (result.status[row] === Status.Trade) console.log(`${name}: enter at ${entry}, exit at ${exit}`);
  else if (result.status[row] === Status.NeverEnter) console.log(`${name}: never enter; if holding, exit at ${exit}`);
  else console.log(`${name}: no answer`);
});
