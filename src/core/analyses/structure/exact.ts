import { alphaQuadrature, type Alpha } from "../../genetics/admixture-prior";
import { countPartitions, ExactAdmixed, MOST_EXACT_PARTITIONS } from "../../genetics/exact/admixed";
import { ExactUnmixed, MOST_EXACT_INDIVIDUALS } from "../../genetics/exact/unmixed";
import { logEvidenceOfOne } from "../../genetics/likelihood";
import { drawAdmixedLabels } from "../../genetics/prior-draws";
import type { Sample } from "../../genetics/sample";
import { InputError } from "../../input-error";
import { tabulate } from "../../numerics/arrays";
import { drawCategory } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import { logSumExp, softmax } from "../../numerics/special";
import { plainEstimate, type Estimate, type Estimator, type Study } from "./estimate";
import { sampleTask } from "./tasks";

const ANCESTRY_STARTS = 32;

export const canEnumerate = (sample: Sample, alpha: Alpha, k: number): boolean =>
  alpha === 0
    ? sample.individuals <= MOST_EXACT_INDIVIDUALS
    : countPartitions(sample, k) <= MOST_EXACT_PARTITIONS;

export function refuseEnumeration(sample: Sample, alpha: Alpha, k: number): InputError {
  return new InputError({
    cause:
      alpha === 0
        ? `the exact method takes at most ${MOST_EXACT_INDIVIDUALS} individuals, and these data have ${sample.individuals}`
        : `with admixture the exact method visits every allocation of gene copies, and ${sample.alleleOf.length} copies have too many at K = ${k}`,
    remedy: "Use --method auto.",
  });
}

export const refuseCorrelated = (): InputError =>
  new InputError({
    cause:
      "the exact method cannot sum over the drift and ancestral frequencies of the correlated model",
    remedy: "Use --method auto.",
  });

type Enumerated = Pick<Estimate, "logEvidence" | "alphas" | "draws">;

function enumerateUnmixed(sample: Sample, ks: number[], rng: Rng): Enumerated[] {
  const exact = new ExactUnmixed(sample, Math.max(...ks));
  return ks.map((k) => ({
    logEvidence: exact.logEvidence(k),
    alphas: [],
    draws: tabulate(ANCESTRY_STARTS, () => ({ power: 1, alpha: 0, labels: exact.draw(rng, k) })),
  }));
}

function enumerateAdmixed(sample: Sample, ks: number[], alpha: Alpha, rng: Rng): Enumerated[] {
  const exact = new ExactAdmixed(sample, Math.max(...ks));
  const nodes = alphaQuadrature(alpha);
  return ks.map((k) => {
    const masses = nodes.map(({ value, weight }) => exact.logEvidence(k, value) + Math.log(weight));
    const shares = softmax(masses);
    return {
      logEvidence: logSumExp(masses),
      alphas: nodes.map(({ value }, node) => ({ value, weight: shares[node] })),
      // So few copies forget their start within a few sweeps.
      draws: tabulate(ANCESTRY_STARTS, () => {
        const { value } = nodes[drawCategory(rng, shares)];
        return { power: 1, alpha: value, labels: drawAdmixedLabels(rng, sample, k, value) };
      }),
    };
  });
}

export const enumerationTask = sampleTask(
  "enumeration",
  (sample, { ks, alpha }: { ks: number[]; alpha: Alpha }, rng) =>
    alpha === 0 ? enumerateUnmixed(sample, ks, rng) : enumerateAdmixed(sample, ks, alpha, rng),
);

/** For K = 1, and for any K when no locus has two alleles. */
export function closedForm({ sample }: Study, k: number): Estimator {
  const logEvidence = logEvidenceOfOne(sample);
  return {
    estimate: { ...plainEstimate, k, logEvidence, exactness: "exact", estimator: "closed-form" },
    work: { done: 0, expected: 0 },
    refine: async () => {},
  };
}

/** One enumeration serves all its values of K. */
export function enumerations(
  { perform, options, alpha, changed }: Study,
  ks: number[],
): Estimator[] {
  let shared: Promise<Enumerated[]> | undefined;
  return ks.map((k, at) => {
    const estimator = {
      estimate: null as Estimate | null,
      work: { done: 0, expected: 1 },
      async refine() {
        shared ??= perform(enumerationTask, "enumeration", { ks, alpha, lambda: options.lambda });
        const found = (await shared)[at];
        estimator.estimate = {
          ...plainEstimate,
          ...found,
          k,
          exactness: "exact",
          estimator: "enumeration",
        };
        estimator.work.done = 1;
        changed();
      },
    };
    return estimator;
  });
}
