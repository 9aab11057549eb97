// The log-likelihood of a series under the CIR transition law. A step from x to y has mean φx + m and density
//
//   p = c e^(−u−v) (v/u)^(q/2) I_q(2√(uv)),   u = cφx,  v = cy,  q = β − 1,  β = cm.
//
//   r = √(q² + 4uv) ≥ 50   Debye's expansion, with its exponents merged so that nothing large cancels
//   r < 50                 the power series of I_q (DLMF 10.25.2), whose terms are all positive
import { atanhExcess, log } from "../elementary";
import { any, both, squareRoot, where } from "../lanes";
import { DEBYE_RADIUS, debyeSum } from "./debye";
import { logGamma } from "./log-gamma";

const MAX_SERIES_TERMS = 200;
/** 2⁶⁴: it makes a subnormal observation normal, as `log` needs. */
const LIFT: f64 = 18446744073709551616.0;

/** w − 1 − log w, given δ = w − 1 to full relative accuracy. @inline */
function logShortfall(w: v128, delta: v128): v128 {
  // With s = δ / (2 + δ), log w = 2 atanh s and δ − 2s = sδ.
  const s = delta / (both(2) + delta);
  const near = s * (delta - both(2) * atanhExcess(s * s));
  const far = s * s > both(0.03);
  return any(far) ? where(far, delta - log(w), near) : near;
}

/**
 * log(p/c) = −u(w − 1)² − q(w − 1 − log w) + log(Σ / √(2πr)), where the saddle point w solves uw² + qw = v.
 * `surprise` is v − u − q. @inline
 */
function logDensityByDebye(u: v128, v: v128, q: v128, r: v128, surprise: v128): v128 {
  const w = (v + v) / (q + r);
  const delta = surprise / (q + u * (w + both(1)));
  const inverseR = both(1) / r;
  const sum = debyeSum(q * inverseR, inverseR);
  return both(0.5) * log(sum * sum * inverseR * both(0.5 / Math.PI)) - u * delta * delta - q * logShortfall(w, delta);
}

/** log(p/c) = q log v − u − v − log Γ(β + 1) + log(β + Σ_{k≥1} (uv)^k / (k! (β + 1)_{k−1})), in the lanes wanted. */
function logDensityBySeries(u: v128, v: v128, logV: v128, beta: f64, logFactorial: v128, wanted: v128): v128 {
  const product = (u * v) & wanted;
  let term = product;
  let sum = both(beta) + term;
  for (let k = 1; k < MAX_SERIES_TERMS && any(term > sum * both(1e-17)); k++) {
    term = term * (product * both(1 / ((k + 1) * (beta + k))));
    sum = sum + term;
  }
  return both(beta - 1) * logV - u - v - logFactorial + log(sum);
}

/** Makes room for `count` observations and one of padding, and returns their address; 0 if memory is short. */
export function reserve(count: i32): usize {
  const address = (__heap_base + 15) & ~15;
  const missingPages = i32((address + (count + 1) * 8) >>> 16) + 1 - memory.size();
  return missingPages > 0 && memory.grow(missingPages) < 0 ? 0 : address;
}

/** Σ log p over the steps of the series. `centre` is any typical level: measuring from it keeps the residual exact. */
export function logLikelihood(series: usize, count: i32, centre: f64, phi: f64, m: f64, c: f64): f64 {
  const beta = c * m;
  const q = both(beta - 1);
  const logFactorial = both(logGamma(beta + 1));
  const logC = both(Math.log(c));
  const drift = both(m - (1 - phi) * centre);
  let total = both(0);
  let lost = both(0);
  for (let step = 0; step + 1 < count; step += 2) {
    const x = v128.load(series + step * 8);
    const y = v128.load(series + step * 8, 8);
    const u = both(c * phi) * x;
    const v = both(c) * y;
    const r = squareRoot(q * q + both(4) * u * v);
    // Far below the centre the plain residual is the more exact one.
    const centred = y - x + both(1 - phi) * (x - both(centre)) - drift;
    const residual = where(x < both(centre / 2), y - both(phi) * x - both(m), centred);
    let density = logDensityByDebye(u, v, q, r, both(c) * residual + both(1));
    const small = r < both(DEBYE_RADIUS);
    if (any(small)) {
      const logV = log(y * both(LIFT)) - both(64 * Math.LN2) + logC;
      density = where(small, logDensityBySeries(u, v, logV, beta, logFactorial, small), density);
    }
    density = density + logC;
    if (step + 2 === count) density = f64x2.replace_lane(density, 1, 0);

    // Kahan's summation, because the caller takes second differences of the total.
    const addend = density - lost;
    const next = total + addend;
    lost = next - total - addend;
    total = next;
  }
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}
