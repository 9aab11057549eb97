// Solves a million-point grid on one thread and summarises it. Run it with `npm start`.
import { solveGrid, Status } from "cir-timing";

const axes = {
  mu: { from: 0.1, to: 2, count: 100 },
  theta: 0.2,
  sigma: { from: 0.05, to: 0.5, count: 100 },
  rate: 0.05,
  entryCost: 0.001,
  exitCost: { from: 1e-4, to: 1e-2, count: 100 },
};

const LEVELS = {
  entry: "One round trip, enter",
  exit: "One round trip, exit",
  switchEntry: "Repeated, enter",
  switchExit: "Repeated, exit",
};

const start = performance.now();
const grid = solveGrid(axes);
const seconds = (performance.now() - start) / 1000;

const whole = (count) => Math.round(count).toLocaleString("en");
const rowsWith = (wanted) => grid.status.reduce((count, status) => count + (status === wanted), 0);
const printRow = (label, cells) => console.log(label.padEnd(22) + cells.map((cell) => cell.padStart(11)).join(""));

console.log("The standard grid");
for (const [name, axis] of Object.entries(axes)) {
  console.log(`  ${name.padEnd(11)}${axis.count ? `${axis.from} to ${axis.to}, ${axis.count} points` : axis}`);
}

const [trade, neverEnter] = [rowsWith(Status.Trade), rowsWith(Status.NeverEnter)];
const unsolved = grid.length - trade - neverEnter;
console.log(`\n${whole(grid.length)} rows in ${seconds.toFixed(2)} s on one thread, from a cold start`);
console.log(`${whole(grid.length / seconds)} rows per second`);
console.log(`${whole(trade)} trade, ${whole(neverEnter)} never enter, ${whole(unsolved)} unsolved\n`);

printRow("Level", ["lowest", "median", "highest"]);
for (const [name, label] of Object.entries(LEVELS)) {
  // NaN marks a row without this level.
  const levels = grid[name].filter((level) => !Number.isNaN(level)).sort();
  const cells = [0, levels.length >> 1, -1].map((rank) => levels.at(rank)?.toPrecision(4) ?? "none");
  printRow(label, cells);
}
