// One chunk's way through the long-run kernel, with the fallback behind it. Only the long run's functions import this.
import { CHUNK_ROWS, DECLINED, EXPONENTIAL_PRICE, SQUARE_ROOT_NOISE, TRADE } from "../../assembly/solver/layout.js";
import longRunWasm from "../generated/long-run-wasm.js";
import { solveLongRunRow } from "./fallback/index.js";
import { LONG_RUN_FIELDS } from "./fields.js";
import { bindColumns } from "./kernel-columns.js";
import type { Problem } from "./problem.js";
import type { ResultColumns } from "./result.js";
import { checkRow, placeRow } from "./row-by-row.js";
import type { ChunkSolver } from "./rows.js";
import { staging } from "./staging.js";
import { bindFrames, UNITS } from "./units.js";
import { instantiate } from "./wasm.js";

interface LongRunExports {
  describeChunk(flags: number): void;
  solveLongRun(rows: number): void;
}

/** A cost in the kernel's unit. The largest is a multiple of 1 + |mean|. */
const COST = { smallest: 1e-100, largest: 1e9 };

function bindSolver(): ChunkSolver {
  const kernel = instantiate<LongRunExports>(longRunWasm);
  const columns = bindColumns(kernel, ["mean", "growth", "cost", ...LONG_RUN_FIELDS]);
  const { status, mean, growth, cost, entry, exit, profitRate, cycleTime, profitVariance } = columns;
  const inputs = staging();
  const { mu, theta, entryCost, exitCost } = inputs;
  const unit = new Float64Array(CHUNK_ROWS);
  const findFrames = bindFrames(inputs, { unit, mean, growth });

  function addCosts(count: number): void {
    for (let i = 0; i < count; i++) {
      const perUnit = 1 / unit[i];
      const buy = entryCost[i] * perUnit;
      const sell = exitCost[i] * perUnit;
      const inRange =
        (cost[i] = buy + sell) < COST.largest * (1 + Math.abs(mean[i])) &&
        (buy > COST.smallest || entryCost[i] === 0) &&
        (sell > COST.smallest || exitCost[i] === 0);
      status[i] = inRange ? TRADE : DECLINED;
    }
  }

  /** The kernel gives each level as its distance in t from the mean. */
  function scaleLevels(levels: Float64Array, count: number, flags: number): void {
    for (let i = 0; i < count; i++) {
      const t = levels[i];
      if (flags & EXPONENTIAL_PRICE) levels[i] = Math.exp(theta[i] + growth[i] * t);
      else if (!(flags & SQUARE_ROOT_NOISE)) levels[i] = theta[i] + unit[i] * t;
      // e^t alone could underflow where the level does not.
      else levels[i] = t > -700 ? theta[i] * Math.exp(t) : Math.exp(t + Math.log(theta[i]));
    }
  }

  /** Returns whether any row needs the fallback. */
  function scaleEarnings(count: number): boolean {
    let declined = false;
    for (let i = 0; i < count; i++) {
      const speed = unit[i] * mu[i];
      const sum = (profitRate[i] *= speed) + (profitVariance[i] *= speed * unit[i]) + (cycleTime[i] /= mu[i]);
      if (status[i] === TRADE && Number.isFinite(sum + entry[i] + exit[i])) continue;
      status[i] = DECLINED;
      declined = true;
    }
    return declined;
  }

  function fillInDeclined(problem: Problem, count: number): void {
    for (let i = 0; i < count; i++) {
      if (status[i] !== DECLINED) continue;
      const row = checkRow(problem, i);
      placeRow(columns, i, "status" in row ? row : solveLongRunRow(problem.model, row), problem.results);
    }
  }

  return (problem, count) => {
    const { flags } = UNITS[problem.model];
    findFrames[problem.model](count);
    addCosts(count);
    kernel.describeChunk(flags);
    kernel.solveLongRun(count);
    scaleLevels(entry, count, flags);
    scaleLevels(exit, count, flags);
    if (scaleEarnings(count)) fillInDeclined(problem, count);
    return columns;
  };
}

let solver: ChunkSolver | undefined;

/** The `ChunkSolver` of the long run. Its kernel is compiled on first use. */
export function solveLongRunChunk(problem: Problem, count: number): ResultColumns {
  return (solver ??= bindSolver())(problem, count);
}
