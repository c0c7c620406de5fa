// Gamma distributions cut to an interval, which may lie thousands of standard deviations out.
import gammainc from "@stdlib/math-base-special-gammainc";
import { clamp } from "../../numerics/arrays";
import { logAddExp, logGamma } from "../../numerics/special";
import { sum } from "../../numerics/statistics";

export interface GammaFactor {
  shape: number;
  rate: number;
}

/** Further out than this log density, the tail is summed in logs before it underflows. */
const FAR_TAIL = -200;
const MOST_NEWTON_STEPS = 200;

/**
 * The posterior of the increasing precisions 1/λ₁, …, 1/λ_q, 1/σ² is the product of these factors,
 * cut to that order (Corcoran and Miller 2022, §3.6). The priors are inverse-gamma(shape, scale).
 */
export function precisionFactors(
  variances: readonly number[],
  observations: number,
  components: number,
  prior: { shape: number; scale: number },
): GammaFactor[] {
  const groups = [...variances.slice(0, components).map((g) => [g]), variances.slice(components)];
  return groups.map((group) => ({
    shape: (observations * group.length) / 2 + prior.shape,
    rate: (observations * sum(group)) / 2 + prior.scale,
  }));
}

/** The log density of ln x, for rate 1. */
const logDensity = (shape: number, x: number) => shape * Math.log(x) - x - logGamma(shape);

/** The log probability above x, or below it, for rate 1. */
function logTail(shape: number, x: number, isUpper: boolean): number {
  if (x === 0 || x === Infinity) return isUpper === (x === 0) ? 0 : -Infinity;
  const density = logDensity(shape, x);
  if (density > FAR_TAIL) return Math.log(gammainc(x, shape, true, isUpper));
  if (isUpper !== x > shape) return 0;
  let series = 1;
  for (let n = 1, term = 1; Math.abs(term) > Number.EPSILON; n++) {
    series += term *= isUpper ? (shape - n) / x : x / (shape + n);
  }
  return density + Math.log(series / (isUpper ? x : shape));
}

/** The log probability of the interval. */
export function logMass({ shape, rate }: GammaFactor, low: number, high: number): number {
  const isUpper = low * rate > shape;
  const [inner, outer] = isUpper ? [low, high] : [high, low];
  const whole = logTail(shape, inner * rate, isUpper);
  return whole + Math.log(-Math.expm1(Math.min(0, logTail(shape, outer * rate, isUpper) - whole)));
}

/** The quantile u of the factor cut to the interval. It rises with each of its arguments. */
export function quantileBetween(factor: GammaFactor, low: number, high: number, u: number): number {
  const { shape, rate } = factor;
  const [from, to] = [low * rate, high * rate];
  const targetIn = (isUpper: boolean) =>
    logAddExp(
      Math.log1p(-u) + logTail(shape, from, isUpper),
      Math.log(u) + logTail(shape, to, isUpper),
    );
  // The smaller tail keeps its digits.
  const below = from > shape ? 0 : targetIn(false);
  const isUpper = below > -Math.LN2;
  const target = isUpper ? targetIn(true) : below;
  // Either log tail is concave in ln x, so Newton's method converges from anywhere.
  let x = clamp(shape, from, to);
  for (let count = 0; count < MOST_NEWTON_STEPS; count++) {
    const tail = logTail(shape, x, isUpper);
    const step = (isUpper ? tail - target : target - tail) * Math.exp(tail - logDensity(shape, x));
    x = clamp(x * Math.exp(step), from, to);
    if (Math.abs(step) * Math.sqrt(shape) < 1e-7) return clamp(x / rate, low, high);
  }
  throw new Error(`No quantile was found for a gamma distribution of shape ${shape}`);
}
