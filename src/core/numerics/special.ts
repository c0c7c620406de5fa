import gammaln from "@stdlib/math-base-special-gammaln";

export const logGamma: (x: number) => number = gammaln;

export const logFactorial = (count: number): number => logGamma(count + 1);

/** log n!/(n − count)!, which is −∞ when count exceeds n. */
export const logFallingFactorial = (n: number, count: number): number =>
  count > n ? -Infinity : logFactorial(n) - logFactorial(n - count);

/** log Γ(base + count)/Γ(base), for count = 0 … largest. */
export function logRisingTable(base: number, largest: number): Float64Array {
  const table = new Float64Array(largest + 1);
  for (let count = 0; count < largest; count++) {
    table[count + 1] = table[count] + Math.log(base + count);
  }
  return table;
}

/** From here up, three terms of Stirling's series leave an error below 3 · 10⁻¹⁰. */
const STIRLING_FROM = 8;
const LONGEST_PRODUCT = 12;

function stirlingRest(x: number): number {
  const inverse = 1 / x;
  const square = inverse * inverse;
  return inverse * (1 / 12 - square * (1 / 360 - square / 1260));
}

/** log Γ(base + count)/Γ(base) for a whole count. It stays accurate for a base up to 10²⁰. */
export function logRising(base: number, count: number): number {
  let product = 1;
  if (count <= LONGEST_PRODUCT) {
    for (; count > 0; count--) product *= base++;
    return Math.log(product);
  }
  for (; base < STIRLING_FROM; count--) product *= base++;
  const end = base + count;
  return (
    (product === 1 ? 0 : Math.log(product)) +
    (base - 0.5) * (base < 1e5 ? Math.log(end / base) : Math.log1p(count / base)) +
    count * (Math.log(end) - 1) +
    stirlingRest(end) -
    stirlingRest(base)
  );
}

export function logAddExp(a: number, b: number): number {
  const top = Math.max(a, b);
  return top === -Infinity ? top : top + Math.log1p(Math.exp(-Math.abs(a - b)));
}

export function logSumExp(values: ArrayLike<number>): number {
  let top = -Infinity;
  for (let i = 0; i < values.length; i++) top = Math.max(top, values[i]);
  if (!Number.isFinite(top)) return top;
  let total = 0;
  for (let i = 0; i < values.length; i++) total += Math.exp(values[i] - top);
  return top + Math.log(total);
}

/** Probabilities in proportion to exp(logWeights). */
export function softmax(logWeights: ArrayLike<number>): number[] {
  const total = logSumExp(logWeights);
  return Array.from(logWeights, (value) => Math.exp(value - total));
}

export const logistic = (x: number): number => 1 / (1 + Math.exp(-x));
