import type { DriftPrior } from "../../genetics/correlated/prior";
import { searchCorrelatedModes } from "../../genetics/correlated/search";
import { searchStarts, type DriftStart } from "../../genetics/correlated/starts";
import type { ModeSearch } from "../../genetics/modes/search";
import { driftPriorOf, type Study } from "./estimate";
import { atomsTask, modesTask, sampleTask } from "./tasks";

/** The best modes at one K that lend starts to the next. */
const INHERITED_MODES = 3;

export const correlatedModesTask = sampleTask(
  "correlated-modes",
  (
    sample,
    input: { k: number; prior: DriftPrior; independent: Uint8Array[]; fewer: DriftStart[] },
    rng,
  ) => {
    const starts = searchStarts(sample, input.k, input.independent, input.fewer, rng);
    return searchCorrelatedModes(sample, input.k, input.prior, starts, rng);
  },
);

/**
 * The search for modes at each K. All share one search for the finest clusters. With correlated
 * frequencies, each also builds on the one before it.
 */
export function modeSearches({ perform, options }: Study): (k: number) => Promise<ModeSearch> {
  const { lambda } = options;
  let atoms: Promise<{ labels: Uint8Array }> | undefined;
  const independent = async (k: number) => {
    atoms ??= perform(atomsTask, "atoms", { lambda });
    return perform(modesTask, `k${k}/search`, { k, lambda, atoms: (await atoms).labels });
  };
  const prior = driftPriorOf(options);
  if (!prior) return independent;

  const search = async (k: number) => {
    const [same, before] = k > 1 ? await Promise.all([independent(k), correlated(k - 1)]) : [];
    const fewer = (before?.examples.slice(0, INHERITED_MODES) ?? []).map((labels, at) => {
      return { labels, logDrifts: before!.exampleDrifts[at].logDrifts };
    });
    const input = { k, lambda, prior, independent: same?.examples ?? [], fewer };
    return perform(correlatedModesTask, `k${k}/correlated-search`, input);
  };
  const begun: Promise<ReturnType<typeof searchCorrelatedModes>>[] = [];
  const correlated = (k: number): (typeof begun)[number] => (begun[k] ??= search(k));
  return correlated;
}
