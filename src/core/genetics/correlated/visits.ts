import { addInto, last } from "../../numerics/arrays";
import { logFallingFactorial } from "../../numerics/special";
import { distinctModes, type Visit } from "../modes/distinct";
import type { Mode } from "../modes/mixture";
import type { DriftState } from "./prior";
import { fitReference } from "./reference";
import { scoutsFrom, SETTLING_SCANS, type Search } from "./scouts";
import type { DriftStart } from "./starts";

/** Scans with every F held, since no structure can form once they have all fallen to 0. */
const HELD_SCANS = 12;
const RECORDED_SCANS = 12;
/** The weights of such short visits can be out by 20 nats. */
const NEGLIGIBLE_NATS = 40;

/** A mode, and a state in it. */
export interface Candidate {
  mode: Mode;
  example: Uint8Array;
  drift: DriftState;
}

/** Settles a chain from each start, and ranks the distinct modes that they reach, roughly. */
export function visitModes(search: Search, starts: readonly DriftStart[]): Candidate[] {
  const { sample, k, rng } = search;
  const { chains, drifts, scan } = scoutsFrom(search, starts);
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
  return distinctModes(visits, k, logJointsOf, rng, NEGLIGIBLE_NATS).map((found) => {
    return { ...found, drift: driftOf.get(found.example)! };
  });
}
