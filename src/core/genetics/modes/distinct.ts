import { alignTo, type Memberships } from "../../inference/relabel";
import { addInto, argMax, tabulate } from "../../numerics/arrays";
import type { Rng } from "../../numerics/random";
import { mean, sum } from "../../numerics/statistics";
import { BlockMatcher, drawFromMembership, type Mode } from "./mixture";

/** Modes this far below the best hold under 10⁻⁵ of its mass. */
const NEGLIGIBLE_NATS = 12;
/** A chain is in a mode once a draw fits it at most this much worse than the mode's own do. */
const SAME_MODE_NATS = 3;
/** A chain that fits worse than this on average only passed through, and would blur the mode. */
const AT_HOME_NATS = 10;
const INDEPENDENT_DRAWS = 8;

/** The log joint probability of one allocation for each visit. */
type LogJoints = (allocations: Uint8Array[]) => number[];

/** One chain's stay near a mode. */
export interface Visit {
  /** Summed over the draws. */
  membership: Float64Array;
  draws: Uint8Array[];
  logJoints: number[];
}

/** A little of the uniform keeps every allocation possible. */
function smoothed(totals: Float64Array, k: number): Float64Array {
  const individuals = totals.length / k;
  const uniformShare = 0.002 / individuals;
  const scale = ((1 - uniformShare) * individuals) / sum(totals);
  return totals.map((total) => scale * total + uniformShare / k);
}

/**
 * A mode's log mass lies between two values of the mean log joint plus the entropy: with draws from
 * the chain, and with draws of independent individuals. The first alone would flatter a diffuse
 * mode, such as one that splits a population at random.
 */
function weigh(visits: Visit[], k: number, logJointsOf: LogJoints, rng: Rng) {
  const memberships = visits.map(({ membership }) => smoothed(membership, k));
  const independent = tabulate(INDEPENDENT_DRAWS, () =>
    logJointsOf(memberships.map((shares) => drawFromMembership(rng, shares, k))),
  );
  return visits.map((visit, at) => {
    const logMembership = memberships[at].map(Math.log);
    const entropy = -sum(memberships[at].map((share, cell) => share * logMembership[cell]));
    const upper = mean(visit.logJoints) + entropy;
    const lower = mean(independent.map((logJoints) => logJoints[at])) + entropy;
    return { visit, upper, mode: { logWeight: (upper + lower) / 2, logMembership } };
  });
}

/** Pools the visits that sampling connects, and drops what is negligible. Best first. */
export function distinctModes(
  visits: Visit[],
  k: number,
  logJointsOf: LogJoints,
  rng: Rng,
  negligibleNats = NEGLIGIBLE_NATS,
): { mode: Mode; example: Uint8Array }[] {
  const matcher = new BlockMatcher(k);
  const found = weigh(visits, k, logJointsOf, rng);
  found.sort((a, b) => b.mode.logWeight - a.mode.logWeight);
  const kept: { visit: Visit; mode: Mode; typicalFit: number; pooled: Memberships }[] = [];
  for (const { visit, upper, mode } of found) {
    if (upper < found[0].mode.logWeight - negligibleNats) continue;
    const draws = visit.draws.filter((_, at, all) => (all.length - 1 - at) % 4 === 0);
    const fits = (to: Mode) => draws.map((labels) => matcher.take(labels).fit(to));
    const own = { groups: k, values: visit.membership };
    const home = kept.find(
      (other) => Math.max(...fits(other.mode)) > other.typicalFit - SAME_MODE_NATS,
    );
    if (home === undefined) {
      kept.push({ visit, mode, typicalFit: mean(fits(mode)), pooled: own });
    } else if (mean(fits(home.mode)) > home.typicalFit - AT_HOME_NATS) {
      addInto(home.pooled.values, alignTo(home.pooled, own).values);
    }
  }
  return kept.map(({ visit, mode, pooled }) => ({
    mode: { logWeight: mode.logWeight, logMembership: smoothed(pooled.values, k).map(Math.log) },
    example: visit.draws[argMax(visit.logJoints)],
  }));
}
