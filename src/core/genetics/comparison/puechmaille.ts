import type { Memberships } from "../../inference/relabel";
import { tabulate } from "../../numerics/arrays";
import { mean } from "../../numerics/statistics";

/** The Q matrix of each replicate run at one K. Their columns need not be aligned. */
export interface ReplicateMemberships {
  k: number;
  runs: readonly Memberships[];
}

/** The median or maximum over runs, of the clusters counted by each site's mean or median. */
export interface ClusterCounts {
  medMeaK: number;
  maxMeaK: number;
  medMedK: number;
  maxMedK: number;
}

export interface Puechmaille {
  threshold: number;
  /** No count can exceed it, ties at the threshold apart. */
  sites: number;
  rows: (ClusterCounts & { k: number })[];
  /** The largest of each count over K. */
  estimates: ClusterCounts;
}

/** Halfway between the two middle values of an even number. */
function midpoint(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function membersBySite(siteOf: readonly (string | null)[]): number[][] {
  const sites = new Map<string, number[]>();
  siteOf.forEach((site, row) => {
    if (site === null) return;
    if (!sites.has(site)) sites.set(site, []);
    sites.get(site)!.push(row);
  });
  return [...sites.values()];
}

/**
 * The estimators of Puechmaille (2016): the clusters to which some sampling site belongs.
 * Null with fewer than two sites, or without runs.
 *
 * @param siteOf The site of each row of the matrices. Rows without one are left out.
 */
export function puechmaille(
  byK: readonly ReplicateMemberships[],
  siteOf: readonly (string | null)[],
  threshold = 0.5,
): Puechmaille | null {
  const sites = membersBySite(siteOf);
  const present = byK.filter(({ runs }) => runs.length > 0).sort((a, b) => a.k - b.k);
  if (sites.length < 2 || present.length === 0) return null;

  const countBy = (centre: (shares: number[]) => number, { groups, values }: Memberships) =>
    tabulate(groups, (cluster) =>
      sites.some((rows) => centre(rows.map((row) => values[row * groups + cluster])) >= threshold),
    ).filter(Boolean).length;
  const rows = present.map(({ k, runs }) => {
    const byMean = runs.map((run) => countBy(mean, run));
    const byMedian = runs.map((run) => countBy(midpoint, run));
    return {
      k,
      medMeaK: midpoint(byMean),
      maxMeaK: Math.max(...byMean),
      medMedK: midpoint(byMedian),
      maxMedK: Math.max(...byMedian),
    };
  });
  const largest = (name: keyof ClusterCounts) => Math.max(...rows.map((row) => row[name]));
  return {
    threshold,
    sites: sites.length,
    rows,
    estimates: {
      medMeaK: largest("medMeaK"),
      maxMeaK: largest("maxMeaK"),
      medMedK: largest("medMedK"),
      maxMedK: largest("maxMedK"),
    },
  };
}
