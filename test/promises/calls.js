// Programs written against the release. record.js runs them on it, and the tests run them on today's build.
const PROCESS = { mu: 0.2, theta: 0.2, sigma: 0.3 };
const TERMS = { rate: 0.05, entryCost: 0.001, exitCost: 0.001 };
const ROW = { ...PROCESS, ...TERMS };
const AXES = {
  ...ROW,
  mu: { from: 0.1, to: 2, count: 3 },
  sigma: [0.1, -1],
  exitCost: { from: 1e-4, to: 1e-2, count: 3, scale: "log" },
};
const COLUMNS = { ...ROW, mu: [0.2, 0.6, -1, 1e12], entryCost: Float64Array.of(0.001, 0.5, 0, 0) };
const dt = 1 / 252;

const prices = ({ simulate }) => simulate({ ...PROCESS, mu: 3 }, { dt, steps: 2520, seed: 1 });

const onPool =
  (use) =>
  async ({ createPool }) => {
    const pool = createPool({ threads: 1 });
    return use(pool).finally(() => pool.close());
  };

export const CALLS = {
  Status: ({ Status }) => Status,
  solve: ({ solve }) => solve(ROW),
  "solve with a spot": ({ solve }) => solve({ ...ROW, spot: 0.15 }),
  "solve with an undefined spot": ({ solve }) => solve({ ...ROW, spot: undefined }),
  "solve, never entering": ({ solve }) => solve({ ...ROW, entryCost: 0.5, spot: 0 }),
  "solve without costs": ({ solve }) => solve({ ...ROW, entryCost: 0, exitCost: 0 }),
  solveBatch: ({ solveBatch }) => solveBatch(COLUMNS),
  "solveBatch with a spot": ({ solveBatch }) => solveBatch({ ...COLUMNS, spot: 0.15 }),
  "solveBatch of no rows": ({ solveBatch }) => solveBatch({ ...ROW, mu: [] }),
  solveGrid: ({ solveGrid }) => solveGrid(AXES),
  "solveGrid with a spot": ({ solveGrid }) => solveGrid({ ...ROW, mu: [0.2, 0.6], spot: [0.1, 0.3] }),
  "pool.solveBatch": onPool((pool) => pool.solveBatch(COLUMNS, { signal: new AbortController().signal })),
  "pool.solveGrid": onPool(async (pool) => {
    const progress = [];
    const grid = await pool.solveGrid(AXES, { onProgress: (...counts) => progress.push(counts) });
    return [grid, progress.at(-1), pool.threads];
  }),
  "pool.streamGrid": onPool(async (pool) => (await pool.streamGrid(AXES).next()).value),
};

/** Their results may gain fields. */
export const OPEN_CALLS = {
  "special functions": (lib) =>
    ["kummerM", "tricomiU", "logKummerM", "logTricomiU"].map((name) => lib[name](0.25, 0.9, 2)),
  fit: (lib) => lib.fit(prices(lib), { dt }),
  levelIntervals: (lib) => lib.levelIntervals(lib.fit(prices(lib), { dt }), TERMS),
  backtest: (lib) =>
    ["single", "switching"].map((policy) =>
      lib.backtest(prices(lib).slice(0, 300), lib.solve({ ...ROW, mu: 3 }), { policy, dt, ...TERMS }),
    ),
  "backtest at one's own levels": ({ backtest }) =>
    backtest([3, 1, 4, -1, 0], { switchEntry: 1, switchExit: 4 }, { policy: "switching", dt, ...TERMS }),
  tradeStatistics: ({ tradeStatistics }) => [ROW, { ...ROW, entryCost: 0.5, spot: 0.1 }].map((p) => tradeStatistics(p)),
  sensitivities: ({ sensitivities }) => [ROW, { ...ROW, entryCost: 0.5 }].map((p) => sensitivities(p)),
};

/** On both sides of the Feller condition, and with short and long steps, which take different samplers. */
export const PATHS = [
  [PROCESS, { dt, steps: 40, seed: 0 }],
  [PROCESS, { dt: 5, steps: 40, seed: 7 }],
  [
    { mu: 3, theta: 20, sigma: 0.5, spot: 12 },
    { dt, steps: 40, seed: 2 ** 40 + 1 },
  ],
  [
    { mu: 0.1, theta: 0.01, sigma: 1, spot: 0 },
    { dt: 0.5, steps: 40, seed: 3 },
  ],
];

export const MISTAKES = {
  "a missing field": ({ solve }) => solve(PROCESS),
  "an unknown field": ({ solve }) => solve({ ...ROW, kappa: 1 }),
  "a string": ({ solve }) => solve({ ...ROW, mu: "0.2" }),
  NaN: ({ solve }) => solve({ ...ROW, mu: NaN }),
  "a negative mean": ({ solve }) => solve({ ...ROW, theta: -1 }),
  "a negative spot": ({ solve }) => solve({ ...ROW, spot: -1 }),
  "a rate of 0": ({ solve }) => solve({ ...ROW, rate: 0 }),
  "a row past a limit": ({ solve }) => solve({ ...ROW, mu: 1e12 }),
  "an unknown column": ({ solveBatch }) => solveBatch({ ...ROW, ticker: [1] }),
  "unequal columns": ({ solveBatch }) => solveBatch({ ...ROW, mu: [1, 2], sigma: [1] }),
  "an empty range": ({ solveGrid }) => solveGrid({ ...ROW, mu: { from: 1, to: 2, count: 0 } }),
  "a grid too large to hold": ({ solveGrid }) => solveGrid({ ...AXES, theta: { from: 1, to: 2, count: 1e7 } }),
  "no threads": ({ createPool }) => createPool({ threads: 0 }),
  "a pool's unknown column": onPool((pool) => pool.solveBatch({ ...ROW, ticker: [1] })),
  "a closed pool": onPool((pool) => pool.close().then(() => pool.solveGrid(AXES))),
  "a special function's domain": ({ tricomiU }) => tricomiU(-1, 1, 1),
  "a constant series": ({ fit }) => fit(Array(50).fill(1), { dt }),
  "a negative price": (lib) => lib.fit([...prices(lib), -1], { dt }),
  "a negative seed": ({ simulate }) => simulate(PROCESS, { dt, steps: 1, seed: -1 }),
};

const FLAGS = "--mu 0.2 --theta 0.2 --sigma 0.3 --rate 0.05 --cost 0.001";
const GRID =
  "grid --mu 0.1:2:3 --theta 0.2 --sigma 0.1,-1 --rate 0.05 --entry-cost 0.001,0.5 --exit-cost 1e-4:1e-2:2:log";

export const COMMANDS = "solve grid batch fit backtest simulate stats sensitivities explore bench".split(" ");

/** Each prints JSON or JSON Lines, or fails. They run in the folder of the recorded files. */
export const COMMAND_LINES = [
  `solve ${FLAGS} --exit-cost 0.005 --spot 0.15 --json`,
  `solve ${FLAGS} --rate 0`,
  `${GRID} --json`,
  `${GRID} --spot 0.15 --shard 2/8 --threads 1 --format jsonl`,
  "batch book.csv --rate 0.05 --cost 0.001 --format jsonl",
  "simulate --mu 3 --theta 0.2 --sigma 0.3 --spot 0.1 --dt 1/52 --steps 3 --seed 7 --paths 2 --format jsonl",
  "fit prices.csv --column value --dt 1/12 --rate 0.05 --cost 0.001 --json",
  `backtest prices.csv --column value --dt 1/12 ${FLAGS} --mu 3 --policy single --json`,
  `stats ${FLAGS} --json`,
  `sensitivities ${FLAGS} --json`,
];

/** The commands whose output is kept in every format. */
export const RESULT_FILES = {
  grid: GRID,
  "grid-with-spot": `grid ${FLAGS} --mu 0.2,1e12 --spot 0,0.15`,
  batch: "batch book.csv --rate 0.05 --cost 0.001",
  // Columns that only passed through, under names that are now fields.
  "batch-of-lookalikes": "batch lookalikes.csv --rate 0.05 --cost 0.001",
};
export const FORMATS = ["csv", "jsonl", "parquet"];

/** Between them they set every field that a link could hold. */
export const LINKS = [
  "",
  "mu=0.2&sigma=0.3&spot=0.15&xParameter=sigma&mapResult=switchEntryValue",
  "mu=5&theta=20&sigma=4&rate=0.03&entryCost=0.1&exitCost=0.2&spot=14&years=3&seed=9" +
    "&sweepParameter=exitCost&sweepFrom=0&sweepTo=1&sweepScale=linear&mapResult=exit&mapScale=log" +
    "&xParameter=theta&xFrom=10&xTo=30&xScale=linear&yParameter=spot&yFrom=5&yTo=40&yScale=linear",
  "entryCost=0.5&seriesFrom=2001&seriesTo=2007-06&seriesDt=1%2F52&seriesDateOrder=dmy&seriesDecimal=%2C",
  "mu=6.16663&theta=19.449&sigma=5.13712&spot=18.7&sweepParameter=theta&xParameter=spot&yParameter=rate",
  "theta=0.004&sigma=0.02&entryCost=0&exitCost=1e-5&spot=0&sweepParameter=sigma&xParameter=exitCost",
];
