import { addInto, last, tabulate } from "../../numerics/arrays";
import { shuffle } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import { logFallingFactorial } from "../../numerics/special";
import { distinctModes, type Visit } from "../modes/distinct";
import { ModeMixture, type Mode } from "../modes/mixture";
import { keepLikeliest, type ModeSearch } from "../modes/search";
import type { Sample } from "../sample";
import type { DriftPrior, DriftState } from "./prior";
import { fitReference } from "./reference";
import { relabelDrifts, SWEEPS_PER_DRIFT_MOVE, unmixedSampler } from "./samplers";
import type { DriftStart } from "./starts";

const MOST_MODES = 12;
/** Scans with every F held, since no structure can form once they have all fallen to 0. */
const HELD_SCANS = 12;
const SETTLING_SCANS = 12;
const RECORDED_SCANS = 16;
const FITTING_SCANS = 48;

/** Chains at power 1, one from each start. */
function chainsFrom(
  sample: Sample,
  k: number,
  prior: DriftPrior,
  starts: readonly DriftStart[],
  rng: Rng,
) {
  const { chains, ...sampler } = unmixedSampler(sample, k, starts.length, rng, prior);
  const drifts = sampler.drifts!;
  starts.forEach(({ labels, logDrifts }, chain) => {
    chains.setLabels(chain, labels);
    drifts.setState(chain, { logDrifts });
  });
  const scan = (scans: number, look?: (chain: number) => void, holdDrifts = false) => {
    for (let done = 0; done < scans; done++) {
      for (let sweep = 0; sweep < SWEEPS_PER_DRIFT_MOVE; sweep++) chains.sweep();
      drifts.move({ holdDrifts });
      for (let chain = 0; look && chain < chains.count; chain++) look(chain);
    }
  };
  return { chains, drifts, scan };
}

/** Settles a chain from each start, and weighs the distinct modes that they reach. */
function visitModes(
  sample: Sample,
  k: number,
  prior: DriftPrior,
  starts: readonly DriftStart[],
  rng: Rng,
) {
  const { chains, drifts, scan } = chainsFrom(sample, k, prior, starts, rng);
  scan(HELD_SCANS, undefined, true);
  scan(SETTLING_SCANS);

  // Against a reference fitted to itself, a chain's weight has the other parameters integrated out.
  const visits = starts.map((): Visit => {
    return { membership: new Float64Array(sample.individuals * k), draws: [], logJoints: [] };
  });
  const driftDraws = starts.map((): Float64Array[] => []);
  scan(RECORDED_SCANS, (chain) => {
    addInto(visits[chain].membership, chains.ancestry(chain), 1 / RECORDED_SCANS);
    driftDraws[chain].push(drifts.state(chain).logDrifts);
  });
  visits.forEach(({ membership }, chain) =>
    drifts.setReference(chain, fitReference(sample, k, membership, driftDraws[chain])),
  );
  const logJoint = (chain: number, labels: Uint8Array) =>
    drifts.logWeight(chain) +
    logFallingFactorial(k, new Set(labels).size) -
    labels.length * Math.log(k);
  const driftOf = new Map<Uint8Array, DriftState>();
  scan(RECORDED_SCANS, (chain) => {
    const { membership, draws, logJoints } = visits[chain];
    addInto(membership, chains.ancestry(chain), 1 / RECORDED_SCANS);
    draws.push(chains.labels(chain));
    logJoints.push(logJoint(chain, last(draws)));
    driftOf.set(last(draws), drifts.state(chain));
  });
  const logJointsOf = (allocations: Uint8Array[]) => {
    allocations.forEach((labels, chain) => chains.setLabels(chain, labels));
    drifts.move();
    return allocations.map((labels, chain) => logJoint(chain, labels));
  };
  const found = keepLikeliest(distinctModes(visits, k, logJointsOf, rng), MOST_MODES);
  return { ...found, exampleDrifts: found.examples.map((labels) => driftOf.get(labels)!) };
}

/** Gives each mode its reference. Some chains begin with the F shuffled, to find every pattern. */
function withReferences(
  sample: Sample,
  k: number,
  prior: DriftPrior,
  modes: Mode[],
  examples: DriftStart[],
  rng: Rng,
) {
  const starts = examples.flatMap(({ labels, logDrifts }, mode) =>
    tabulate(modes[mode].logWeight > Math.log(0.1) ? 4 : 1, (copy) => ({
      labels,
      logDrifts: copy < 2 ? logDrifts : shuffle(rng, logDrifts.slice()),
    })),
  );
  const { chains, drifts, scan } = chainsFrom(sample, k, prior, starts, rng);
  const mixture = new ModeMixture(modes, k);
  const draws = modes.map((): Float64Array[] => []);
  scan(SETTLING_SCANS);
  scan(FITTING_SCANS, (chain) => {
    const labels = chains.labels(chain);
    const lifted = mixture.lift(rng, labels);
    draws[lifted.mode].push(
      relabelDrifts(rng, drifts.state(chain), labels, lifted.labels).logDrifts,
    );
  });
  return {
    modes: modes.map((mode, at) => {
      return {
        ...mode,
        drift: fitReference(sample, k, mode.logMembership.map(Math.exp), draws[at]),
      };
    }),
    sweeps: starts.length * (SETTLING_SCANS + FITTING_SCANS),
  };
}

/** Finds the modes without admixture under correlated frequencies. It proves no lower bound. */
export function searchCorrelatedModes(
  sample: Sample,
  k: number,
  prior: DriftPrior,
  starts: readonly DriftStart[],
  rng: Rng,
): ModeSearch & { exampleDrifts: DriftState[] } {
  const found = visitModes(sample, k, prior, starts, rng);
  const examples = found.examples.map((labels, at) => ({ labels, ...found.exampleDrifts[at] }));
  const { modes, sweeps } = withReferences(sample, k, prior, found.modes, examples, rng);
  const visiting = starts.length * (HELD_SCANS + SETTLING_SCANS + 2 * RECORDED_SCANS);
  return { ...found, modes, lowerBound: -Infinity, sweeps: sweeps + visiting };
}
