// Prints the seconds that a new process takes to import the library and solve one row.
const start = performance.now();
const { solve } = await import(new URL("../dist/index.js", import.meta.url).href);
solve({ mu: 0.2, theta: 0.2, sigma: 0.3, rate: 0.05, entryCost: 0.001, exitCost: 0.001 });
console.log((performance.now() - start) / 1000);
