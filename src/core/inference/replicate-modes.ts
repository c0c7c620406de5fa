import { tabulate } from "../numerics/arrays";
import { median } from "../numerics/statistics";
import { alignTo, squaredDistance, type Memberships } from "./relabel";

/** Replicates whose G′ is at least this are one mode. */
export const SAME_MODE = 0.9;
/** Chains in one mode lie this many times as far apart as nearest neighbours do, at most. */
const SCATTER = 2;
/** A slow chain sees only a part of its mode, but hardly under this share of its variance. */
const LEAST_SEEN = 1 / 8;

function distancesAmong(replicates: readonly Memberships[]): Float64Array[] {
  const distances = replicates.map(() => new Float64Array(replicates.length).fill(Infinity));
  replicates.forEach((a, i) => {
    for (let j = 0; j < i; j++) {
      distances[i][j] = distances[j][i] = squaredDistance(a, alignTo(a, replicates[j]));
    }
  });
  return distances;
}

/**
 * Short chains differ by Monte Carlo noise, which nearest neighbours show. Chains that are frozen,
 * each in a mode of its own, have distant neighbours too, so the noise is capped by their variance.
 * Means that are closer than a single draw is to its own mean cannot be told apart either.
 */
function reachOfMode(distances: Float64Array[], drawVariance: number): number {
  const nearest = median(distances.map((row) => Math.min(...row)));
  const noise = Math.min(nearest, drawVariance / LEAST_SEEN);
  return Math.max(2 * (1 - SAME_MODE) ** 2, drawVariance) + SCATTER * noise;
}

/**
 * Groups replicates by average linkage, whatever their labels. The largest group comes first, and
 * of equals the one with the earliest replicate.
 *
 * @param drawVariance The variance of single draws within a replicate. 0 for long runs, whose
 *   noise is negligible.
 */
export function groupModes(replicates: readonly Memberships[], drawVariance = 0): number[][] {
  const distances = distancesAmong(replicates);
  const reach = reachOfMode(distances, drawVariance);
  const groups = new Map(tabulate(replicates.length, (at) => [at, [at]]));
  for (;;) {
    let closest = { into: 0, from: 0, distance: Infinity };
    for (const into of groups.keys()) {
      for (const from of groups.keys()) {
        const distance = distances[into][from];
        if (into < from && distance < closest.distance) closest = { into, from, distance };
      }
    }
    if (closest.distance > reach) break;
    const { into, from } = closest;
    const [kept, joined] = [groups.get(into)!, groups.get(from)!];
    for (const other of groups.keys()) {
      const total = kept.length * distances[into][other] + joined.length * distances[from][other];
      distances[into][other] = distances[other][into] = total / (kept.length + joined.length);
    }
    kept.push(...joined);
    groups.delete(from);
  }
  return [...groups.values()]
    .map((members) => members.sort((a, b) => a - b))
    .sort((a, b) => b.length - a.length);
}
