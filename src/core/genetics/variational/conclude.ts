import type { Memberships } from "../../inference/relabel";
import { argMax } from "../../numerics/arrays";
import { sum } from "../../numerics/statistics";
import { poolsOf } from "../likelihood";
import { spreadOverCopies, type Sample } from "../sample";
import { allocate, type FractionalAllocation } from "./bound";
import { weightsFrom, type VariationalFit } from "./fit";
import { plainShareOut } from "./share-out";

/** Every individual wholly in one population, which gives the tighter bound where few are mixed. */
function unmixedAllocation(sample: Sample, k: number, labels: Uint8Array): FractionalAllocation {
  const { firstCopy } = sample;
  const pools = poolsOf(sample, k, spreadOverCopies(sample, labels));
  const byIndividual = new Float64Array(sample.individuals * k);
  labels.forEach((label, i) => (byIndividual[i * k + label] = firstCopy[i + 1] - firstCopy[i]));
  return { fit: sum(pools.map((pool) => pool.logLikelihood())), byIndividual };
}

/** A fit's mean ancestry, and allocations for `evidenceBound` that are scored in double precision. */
export function concludeFit(
  sample: Sample,
  k: number,
  alpha: number,
  fitted: VariationalFit,
): { ancestry: Memberships; allocations: FractionalAllocation[] } {
  const { individuals, firstCopy } = sample;
  const weights = weightsFrom(sample, k, alpha, fitted);
  const { fit, byIndividual } = allocate(sample, plainShareOut(sample, k), weights);
  const values = byIndividual.map((count, cell) => {
    const i = Math.floor(cell / k);
    return (alpha + count) / (k * alpha + firstCopy[i + 1] - firstCopy[i]);
  });
  const homes = new Uint8Array(individuals).map((_, i) =>
    argMax(values.subarray(i * k, (i + 1) * k)),
  );
  return {
    ancestry: { groups: k, values },
    allocations: [{ fit, byIndividual }, unmixedAllocation(sample, k, homes)],
  };
}
