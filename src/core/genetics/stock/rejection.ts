// Geometric–arithmetic mean rejection (Dai 2019, Appendix A).
import { LuDecomposition, Matrix } from "ml-matrix";
import { addInto, argMax, tabulate } from "../../numerics/arrays";
import { drawDirichlet } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import { originProbabilities, rowCount, rowOf, type Likelihoods } from "./likelihood";

const EM_TOLERANCE = 1e-9;
/** In likelihoods visited. A rough maximum costs acceptance, and never exactness. */
const MOST_EM_WORK = 2e8;
const MOST_EM_STEPS = 2000;
const FIRST_RIDGE = 1e-6;
/** Beyond this, rounding in M⁻¹ would show in the draws. */
const LARGEST_INVERSE_ENTRY = 1e6;
const ROUNDING = 1e-6;

/** Plain data, so that it is built once for all tasks. */
export interface Envelope {
  /** The likelihoods a, each row divided by its mixture at the maximum. */
  scaled: Likelihoods;
  /** The number of rows whose likeliest baseline is each one. */
  groupSizes: number[];
  v: number[];
  /** M⁻¹, by rows. */
  inverse: number[][];
}

export function likeliestShares(likelihoods: Likelihoods): Float64Array {
  const { baselines, values } = likelihoods;
  const rows = rowCount(likelihoods);
  let shares = new Float64Array(baselines).fill(1 / baselines);
  const steps = rows === 0 ? 0 : Math.min(MOST_EM_STEPS, MOST_EM_WORK / values.length);
  for (let step = 0, change = 1; step < steps && change > EM_TOLERANCE; step++) {
    const origins = originProbabilities(likelihoods, shares);
    const next = new Float64Array(baselines);
    for (let at = 0; at < origins.length; at++) next[at % baselines] += origins[at] / rows;
    change = Math.max(...shares.map((share, k) => Math.abs(share - next[k])));
    shares = next;
  }
  return shares;
}

/** A Dirichlet(α) prior equals a uniform one with α − 1 more individuals known from each baseline. */
function withPrior({ baselines, values }: Likelihoods, alpha: number): Likelihoods {
  const extra = (alpha - 1) * baselines;
  const all = new Float64Array(values.length + extra * baselines);
  all.set(values);
  for (let row = 0; row < extra; row++)
    all[values.length + row * baselines + (row % baselines)] = 1;
  return { baselines, values: all };
}

/** A larger diagonal still bounds the likelihood, and at last makes M invertible with v > 0. */
function invertWithRidge(means: Matrix): Pick<Envelope, "v" | "inverse"> {
  const identity = Matrix.eye(means.rows);
  for (let ridge = 0; Number.isFinite(ridge); ridge = Math.max(FIRST_RIDGE, 2 * ridge)) {
    const factors = new LuDecomposition(Matrix.mul(identity, ridge).add(means));
    if (factors.isSingular()) continue;
    const inverse = factors.solve(identity);
    const v = inverse.sum("column");
    const isStable = Matrix.abs(inverse).max() < LARGEST_INVERSE_ENTRY;
    if (isStable && v.every((entry) => entry > 0)) return { v, inverse: inverse.to2DArray() };
  }
  throw new Error("The likelihoods are not finite");
}

/** For a whole α of at least 1. */
export function envelopeOf(likelihoods: Likelihoods, alpha: number): Envelope {
  const scaled = withPrior(likelihoods, alpha);
  const { baselines } = scaled;
  const shares = likeliestShares(scaled);
  const groupSizes = tabulate(baselines, () => 0);
  const totals = tabulate(baselines, () => new Float64Array(baselines));
  for (let individual = 0; individual < rowCount(scaled); individual++) {
    const row = rowOf(scaled, individual);
    const mixture = row.reduce((total, value, k) => total + shares[k] * value, 0);
    row.set(row.map((value) => value / mixture));
    const group = argMax(row);
    groupSizes[group]++;
    addInto(totals[group], row);
  }
  const means = totals.map((total, group) =>
    Array.from(total, (value, k) =>
      groupSizes[group] ? value / groupSizes[group] : +(k === group),
    ),
  );
  return { scaled, groupSizes, ...invertWithRidge(new Matrix(means)) };
}

/** One proposal: an exact draw of the shares, or null. */
export function proposeShares(rng: Rng, envelope: Envelope): number[] | null {
  const { scaled, groupSizes, v, inverse } = envelope;
  const { baselines, values } = scaled;
  const shapes = groupSizes.map((size) => size + 1);
  const means = drawDirichlet(rng, shapes).map((r, group) => r / v[group]);
  const shares: number[] = [];
  for (const row of inverse) {
    let share = 0;
    for (let group = 0; group < baselines; group++) share += row[group] * means[group];
    if (!(share > 0)) return null;
    shares.push(share);
  }
  let logRatio = 0;
  for (let row = 0; row < values.length; row += baselines) {
    let mixture = 0;
    for (let k = 0; k < baselines; k++) mixture += values[row + k] * shares[k];
    logRatio += Math.log(mixture);
  }
  groupSizes.forEach((size, group) => (logRatio -= size * Math.log(means[group])));
  if (!(logRatio <= ROUNDING)) throw new Error("The envelope does not bound the likelihood");
  return Math.log(rng.uniform()) <= logRatio ? shares : null;
}
