import { argMax, tabulate } from "../../numerics/arrays";
import type { Rng } from "../../numerics/random";
import type { Alpha } from "../admixture-prior";
import type { DriftState } from "../correlated/prior";
import { GibbsRun } from "../gibbs-run";
import { poolsOf } from "../likelihood";
import { drawAdmixedLabels } from "../prior-draws";
import { spreadOverCopies, type Sample } from "../sample";

const CANDIDATES = 12;
const FROM_MODES = 6;

/** The log probability of each copy given all others, summed. It ranks modes of any entropy. */
function leaveOneOutScore(sample: Sample, k: number, alpha: number, labels: Uint8Array): number {
  const { individuals, firstCopy } = sample;
  const pools = poolsOf(sample, k, labels);
  let score = 0;
  for (let i = 0; i < individuals; i++) {
    const shares = new Int32Array(k);
    const own = labels.subarray(firstCopy[i], firstCopy[i + 1]);
    for (const label of own) shares[label]++;
    own.forEach((label, at) => {
      const copy = firstCopy[i] + at;
      pools[label].changeCopy(copy, -1);
      let total = 0;
      for (let j = 0; j < k; j++)
        total += (alpha + shares[j] - +(j === label)) * pools[j].predict(copy);
      pools[label].changeCopy(copy, 1);
      score += Math.log(total / (k * alpha + own.length - 1));
    });
  }
  return score;
}

/**
 * A state in the best mode found with admixture, starting from unmixed modes and from the prior.
 * With correlated frequencies it starts from the best mode alone, to which `drift` belongs.
 */
export function findAdmixedStart(
  sample: Sample,
  k: number,
  alpha: Alpha,
  unmixed: readonly Uint8Array[],
  sweeps: number,
  rng: Rng,
  drift?: DriftState,
): { labels: Uint8Array; sweeps: number } {
  const firstAlpha = alpha === "free" ? 0.3 : alpha;
  const starts = tabulate(drift ? 1 : CANDIDATES, (chain) => ({
    power: 1,
    alpha: firstAlpha,
    drift,
    labels:
      drift || chain < Math.min(FROM_MODES, unmixed.length)
        ? spreadOverCopies(sample, unmixed[drift ? 0 : chain])
        : drawAdmixedLabels(rng, sample, k, Math.max(1, firstAlpha)),
  }));
  const run = new GibbsRun(sample, k, alpha, starts, rng);
  for (let sweep = 0; sweep < sweeps; sweep++) run.sweep({ exchangeLabels: true });
  const ends = run.states();
  const scores = ends.map((end) => leaveOneOutScore(sample, k, end.alpha, end.labels));
  return { labels: ends[argMax(scores)].labels, sweeps: sweeps * starts.length };
}
