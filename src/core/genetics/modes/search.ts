import { canonicalPartition } from "../../inference/partitions";
import { addInto, last, tabulate } from "../../numerics/arrays";
import type { Rng } from "../../numerics/random";
import { logFallingFactorial, logSumExp, softmax } from "../../numerics/special";
import { sum } from "../../numerics/statistics";
import type { UnmixedChains } from "../chains/chains";
import { unmixedChains } from "../chains/choose";
import type { DriftState } from "../correlated/prior";
import { drawUnmixedLabels } from "../prior-draws";
import type { Sample } from "../sample";
import { distinctModes, type Visit } from "./distinct";
import { groupAtoms } from "./groupings";
import { improvePartitions, partitionsIn } from "./local-search";
import type { Mode } from "./mixture";
import { anneal, settle } from "./settle";

const RANDOM_STARTS = 16;
const MOST_MODES = 24;

export interface ModeSearch {
  /** Best first. */
  modes: Mode[];
  /** One allocation from each mode. */
  examples: Uint8Array[];
  /** With correlated frequencies: what goes with each example. */
  exampleDrifts?: DriftState[];
  /** Roughly, how much the log evidence gains from modes that were found but not kept. */
  leftOut: number;
  /** The log of the joint probability summed over the distinct partitions seen. */
  lowerBound: number;
  sweeps: number;
}

function startingChains(sample: Sample, k: number, starts: Uint8Array[], rng: Rng): UnmixedChains {
  const chains = unmixedChains(sample, k, starts.length, rng);
  starts.forEach((labels, chain) => chains.setLabels(chain, labels));
  return chains;
}

export function keepLikeliest(
  distinct: { mode: Mode; example: Uint8Array }[],
  most: number,
): Pick<ModeSearch, "modes" | "examples" | "leftOut"> {
  const kept = distinct.slice(0, most);
  const shares = softmax(distinct.map(({ mode }) => mode.logWeight)).slice(0, most);
  // The weights are rough, so even an unlikely mode gets some of the draws.
  const weights = shares.map((share) => (0.95 * share) / sum(shares) + 0.05 / kept.length);
  return {
    modes: kept.map(({ mode }, at) => ({ ...mode, logWeight: Math.log(weights[at]) })),
    examples: kept.map(({ example }) => example),
    leftOut: Math.max(0, -Math.log(sum(shares))),
  };
}

/** Finds the modes of the posterior without admixture, from merged atoms and from random starts. */
export function searchModes(sample: Sample, k: number, atomOf: Uint8Array, rng: Rng): ModeSearch {
  // Individuals that change sides after a merger can make up a good part of a nat each.
  const margin = 40 + sample.individuals / 4;
  const random = tabulate(RANDOM_STARTS, () => drawUnmixedLabels(rng, sample, k));
  const scouts = startingChains(sample, k, random, rng);
  let sweeps = anneal(scouts, 10) + settle(scouts, 15);
  const merged = startingChains(sample, k, groupAtoms(sample, atomOf, k, margin, rng), rng);
  sweeps += settle(merged, 8);

  const settled = [merged, scouts].flatMap((chains) => partitionsIn(chains, k));
  const improved = improvePartitions(sample, k, settled, margin, rng);
  sweeps += improved.sweeps;
  const chains = startingChains(
    sample,
    k,
    improved.partitions.map(({ labels }) => labels),
    rng,
  );

  const visits = tabulate(chains.count, (): Visit => {
    return { membership: new Float64Array(sample.individuals * k), draws: [], logJoints: [] };
  });
  const seen = new Map<string, number>();
  const record = (chain: number, labels: Uint8Array): number => {
    const { key, blocks } = canonicalPartition(labels);
    const logJoint =
      chains.logLikelihood(chain) + logFallingFactorial(k, blocks) - labels.length * Math.log(k);
    seen.set(key, logJoint);
    return logJoint;
  };
  sweeps += settle(chains, 40, () =>
    visits.forEach((visit, chain) => {
      addInto(visit.membership, chains.ancestry(chain));
      visit.draws.push(chains.labels(chain));
      visit.logJoints.push(record(chain, last(visit.draws)));
    }),
  );
  const logJointsOf = (allocations: Uint8Array[]) => {
    allocations.forEach((labels, chain) => chains.setLabels(chain, labels));
    return allocations.map((labels, chain) => record(chain, labels));
  };

  return {
    ...keepLikeliest(distinctModes(visits, k, logJointsOf, rng), MOST_MODES),
    lowerBound: logSumExp([...seen.values()]),
    sweeps,
  };
}
