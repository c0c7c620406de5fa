// Geometric–arithmetic mean rejection (Dai 2019, Appendix A).
import { LuDecomposition, Matrix } from "ml-matrix";
import { addInto, argMax, tabulate } from "../../numerics/arrays";
import { drawDirichlet } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import { sum } from "../../numerics/statistics";
import { originProbabilities, rowCount, rowOf, type Likelihoods } from "./likelihood";

const EM_TOLERANCE = 1e-9;
/** In likelihoods visited. A rough maximum costs acceptance, and never exactness. */
const MOST_EM_WORK = 2e8;
const MOST_EM_STEPS = 2000;
const FIRST_RIDGE = 1e-4;
const LAST_RIDGE = 10;
/** Below this, rounding in M⁻¹ would show in the draws. */
const SMALLEST_PIVOT = 1e-5;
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

/**
 * Adding to M's diagonal still bounds the likelihood, and at last makes M invertible with v > 0. A
 * v_j barely above 0 would waste every proposal, so the amount is the one that leaves least mass
 * under the envelope, which is Π v_j^−(n_j + 1) / |det M| up to a constant.
 */
function invertWithRidge(means: Matrix, groupSizes: number[]): Pick<Envelope, "v" | "inverse"> {
  const identity = Matrix.eye(means.rows);
  let best: { logMass: number; v: number[]; factors: LuDecomposition } | undefined;
  for (let ridge = 0; ridge < LAST_RIDGE || !best; ridge = Math.max(FIRST_RIDGE, 3 * ridge)) {
    if (ridge === Infinity) throw new Error("The likelihoods are not finite");
    const factors = new LuDecomposition(Matrix.mul(identity, ridge).add(means).transpose());
    const pivots = factors.upperTriangularMatrix.diag().map(Math.abs);
    if (!pivots.every((pivot) => pivot > SMALLEST_PIVOT)) continue;
    const v = factors.solve(Matrix.ones(means.rows, 1)).getColumn(0);
    if (!v.every((entry) => entry > 0)) continue;
    const logMass = -sum(v.map((x, j) => (groupSizes[j] + 1) * Math.log(x) + Math.log(pivots[j])));
    if (!best || logMass < best.logMass) best = { logMass, v, factors };
  }
  return { v: best.v, inverse: best.factors.solve(identity).transpose().to2DArray() };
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
  return { scaled, groupSizes, ...invertWithRidge(new Matrix(means), groupSizes) };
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
