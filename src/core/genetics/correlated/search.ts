import { last, tabulate } from "../../numerics/arrays";
import { shuffle } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import { sum } from "../../numerics/statistics";
import { BlockMatcher, drawFromMembership, ModeMixture } from "../modes/mixture";
import { keepLikeliest, type ModeSearch } from "../modes/search";
import { routeWithoutAdmixture, runPilot } from "../routes/pilot";
import { sweepsPerScan } from "../routes/route-ensemble";
import type { Sample } from "../sample";
import type { DriftPrior, DriftState } from "./prior";
import { fitReference, unseenBelow } from "./reference";
import { relabelDrifts } from "./samplers";
import { scoutsFrom, SETTLING_SCANS, type Search } from "./scouts";
import { evenedOut, overlappingGroups } from "./shared-members";
import type { DriftStart } from "./starts";
import { visitModes, type Candidate } from "./visits";

const MOST_CANDIDATES = 14;
const MOST_MODES = 12;
const SAME_TWIN_NATS = 5;
const [ROUGH_FIT_SCANS, WEIGHING_SCANS, FINE_FIT_SCANS] = [20, 16, 48];
/** A short ladder gives a mode's weight to within a few nats. */
const NEGLIGIBLE_NATS = 15;
/** Modes this close to the best are fitted again, by several chains. */
const LEADING_NATS = 4;
const MOST_LEADING = 3;

/**
 * A short visit sees copies of one population as unlike, by chance. So a mode whose populations
 * overlap gets an evened-out twin, in which they start without drift.
 */
function evenTwins({ sample, k, rng }: Search, candidates: Candidate[]): Candidate[] {
  const matcher = new BlockMatcher(k);
  const twins: Candidate[] = [];
  for (const { mode, drift } of candidates) {
    const shares = mode.logMembership.map(Math.exp);
    const groups = overlappingGroups(shares, k);
    if (groups.length === 0) continue;
    const even = evenedOut(shares, k, groups);
    const twin = { ...mode, logMembership: even.map(Math.log) };
    const example = drawFromMembership(rng, even, k);
    const ownFit = matcher.take(example).fit(twin);
    if (twins.some((other) => matcher.fit(other.mode) > ownFit - SAME_TWIN_NATS)) continue;
    const logDrifts = drift.logDrifts.slice();
    for (const population of groups.flat()) logDrifts[population] = unseenBelow(sample, k) - 5;
    twins.push({ mode: twin, example, drift: { ...drift, logDrifts } });
  }
  return twins;
}

/** Fits each mode's reference. The last of several chains has its F shuffled, to find every pattern. */
function withReferences(
  search: Search,
  candidates: Candidate[],
  copies: number,
  scans: number,
): Candidate[] {
  const { sample, k, rng } = search;
  const starts = candidates.flatMap(({ example, drift: { logDrifts } }) =>
    tabulate(copies, (copy) => ({
      labels: example,
      logDrifts: copy > 0 && copy === copies - 1 ? shuffle(rng, logDrifts.slice()) : logDrifts,
    })),
  );
  const { chains, drifts, scan } = scoutsFrom(search, starts);
  const mixtures = candidates.map(({ mode }) => new ModeMixture([{ ...mode, logWeight: 0 }], k));
  const draws = starts.map((): { example: Uint8Array; drift: DriftState }[] => []);
  scan(SETTLING_SCANS / 2, undefined, true);
  scan(SETTLING_SCANS / 2);
  scan(scans, (chain) => {
    const labels = chains.labels(chain);
    const example = mixtures[Math.floor(chain / copies)].lift(rng, labels).labels;
    draws[chain].push({ example, drift: relabelDrifts(rng, drifts.state(chain), labels, example) });
  });
  return candidates.map(({ mode }, at) => {
    const own = draws.slice(at * copies, (at + 1) * copies);
    const logDrifts = own.flat().map(({ drift }) => drift.logDrifts);
    const reference = fitReference(sample, k, mode.logMembership.map(Math.exp), logDrifts);
    return { mode: { ...mode, drift: reference }, ...last(own[0]) };
  });
}

/** Weighs a mode by a short ladder that starts from it alone. */
function weighed(search: Search, candidate: Candidate): Candidate {
  const { sample, k, prior, rng } = search;
  const { mode, example, drift } = candidate;
  const route = { ...routeWithoutAdmixture(k, [{ ...mode, logWeight: 0 }]), driftPrior: prior };
  const start = { from: "top", unmixed: example, admixed: null, drift } as const;
  const { pilot } = runPilot(sample, route, start, WEIGHING_SCANS, rng);
  search.sweeps += WEIGHING_SCANS * sweepsPerScan(route);
  // Of two modes that reach the same mass, the closer one should be drawn from.
  return { ...candidate, mode: { ...mode, logWeight: sum(pilot.steps) - sum(pilot.distances) } };
}

/** Finds the modes without admixture under correlated frequencies. It proves no lower bound. */
export function searchCorrelatedModes(
  sample: Sample,
  k: number,
  prior: DriftPrior,
  starts: readonly DriftStart[],
  rng: Rng,
): ModeSearch & { exampleDrifts: DriftState[] } {
  const search = { sample, k, prior, rng, sweeps: 0 };
  const visited = visitModes(search, starts);
  const candidates = [
    ...evenTwins(search, visited).slice(0, MOST_CANDIDATES / 2),
    ...visited,
  ].slice(0, MOST_CANDIDATES);
  const ranked = withReferences(search, candidates, 1, ROUGH_FIT_SCANS)
    .map((candidate) => weighed(search, candidate))
    .sort((a, b) => b.mode.logWeight - a.mode.logWeight);
  const within = (nats: number) =>
    ranked.filter(({ mode }) => mode.logWeight > ranked[0].mode.logWeight - nats);
  const leading = withReferences(
    search,
    within(LEADING_NATS).slice(0, MOST_LEADING),
    4,
    FINE_FIT_SCANS,
  );
  const kept = [...leading, ...within(NEGLIGIBLE_NATS).slice(leading.length)];
  return {
    ...keepLikeliest(kept, MOST_MODES),
    exampleDrifts: kept.slice(0, MOST_MODES).map(({ drift }) => drift),
    lowerBound: -Infinity,
    sweeps: search.sweeps,
  };
}
