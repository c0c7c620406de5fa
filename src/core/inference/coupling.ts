import { tabulate } from "../numerics/arrays";
import { Rng } from "../numerics/random";

/** Bounds on where a Markov chain can be, whatever state it started from. */
export interface Coupling<State> {
  /** Widens the bounds to every state. */
  reset(): void;
  /** Moves the bounds one step with that step's own stream, and returns the work done, above 0. */
  step(rng: Rng): number;
  /** The only state within the bounds, or null while there are several. */
  coalesced(): State | null;
}

/** Bounds that can also follow a single state, as read-once coupling needs. */
export interface PinnableCoupling<State> extends Coupling<State> {
  /** Narrows the bounds to this state, which must be left unchanged. They then stay coalesced. */
  pin(state: State): void;
}

/** A chain whose steps keep the order of any two states that get the same stream. */
export interface MonotoneChain<State> {
  bottom(): State;
  top(): State;
  /** The next state. It may be `state` itself, changed in place. */
  step(state: State, rng: Rng): State;
  same(lower: State, upper: State): boolean;
  copy(state: State): State;
}

/** Bounds a monotone chain by its paths from the bottom and the top. A step of one path is 1 work. */
export function monotoneCoupling<State>(chain: MonotoneChain<State>): PinnableCoupling<State> {
  let paths: State[] = [];
  return {
    reset: () => void (paths = [chain.bottom(), chain.top()]),
    pin: (state) => void (paths = [chain.copy(state)]),
    step(rng) {
      const seed = drawSeed(rng);
      paths = paths.map((state) => chain.step(state, new Rng(seed)));
      const work = paths.length;
      // Paths that have met stay together, so one of them does for both.
      if (work === 2 && chain.same(paths[0], paths[1])) paths.pop();
      return work;
    },
    coalesced: () => (paths.length === 1 ? chain.copy(paths[0]) : null),
  };
}

/** Ends the run. Drawing again instead would favour the states that coalesce quickly. */
export class NoCoalescence extends Error {
  constructor() {
    super("The bounding chains did not meet within the work allowed.");
    this.name = "NoCoalescence";
  }
}

function drawSeed(rng: Rng): number[] {
  const seeds = rng.split();
  return tabulate(4, () => seeds.word());
}

/** A stretch of time. Its seed gives each step the same stream whenever it is replayed. */
interface Epoch {
  seed: number[];
  steps: number;
}

/** Runs epochs on a coupling, and throws once they have together taken more than `mostWork`. */
function withinBudget(coupling: Coupling<unknown>, mostWork: number): (epoch: Epoch) => void {
  let work = 0;
  return ({ seed, steps }) => {
    const streams = new Rng(seed);
    for (let step = 0; step < steps; step++) {
      work += coupling.step(streams.split());
      if (work > mostWork) throw new NoCoalescence();
    }
  };
}

/**
 * An exact draw from the stationary law (Propp and Wilson 1996): run from time −`firstSteps`, then
 * twice as far back, and so on, until one state is left at time 0. Each time step gets the same
 * stream on every pass, however many numbers the other steps take, and only one seed is stored per
 * doubling.
 */
export function coupleFromThePast<State>(
  rng: Rng,
  coupling: Coupling<State>,
  mostWork: number,
  firstSteps = 1,
): State {
  const epochs: Epoch[] = [];
  const run = withinBudget(coupling, mostWork);
  for (;;) {
    epochs.unshift({
      seed: drawSeed(rng),
      steps: firstSteps * 2 ** Math.max(0, epochs.length - 1),
    });
    coupling.reset();
    epochs.forEach(run);
    const state = coupling.coalesced();
    if (state !== null) return state;
  }
}

/**
 * A pilot: the steps after which the bounds had met in three quarters of `trials` forward runs.
 * It suits `firstSteps` and `blockSteps`. `mostWork` is for each run.
 */
export function stepsToCoalesce(
  rng: Rng,
  coupling: Coupling<unknown>,
  mostWork: number,
  trials = 8,
): number {
  const times = tabulate(trials, () => {
    const run = withinBudget(coupling, mostWork);
    coupling.reset();
    for (let steps = 1; ; steps++) {
      run({ seed: drawSeed(rng), steps: 1 });
      if (coupling.coalesced() !== null) return steps;
    }
  });
  return times.sort((a, b) => a - b)[Math.ceil(0.75 * trials) - 1];
}

/**
 * Independent exact draws by read-once coupling (Wilson 2000). One chain runs forwards through
 * blocks of `blockSteps`, and its state just before each coalescing block, bar the first, is a
 * draw. The block length must not depend on this stream. `mostWork` is for each draw.
 */
export function* coupleReadOnce<State>(
  rng: Rng,
  coupling: PinnableCoupling<State>,
  mostWork: number,
  blockSteps: number,
): Generator<State, never> {
  let run = withinBudget(coupling, mostWork);
  let state: State | null = null;
  for (;;) {
    const block = { seed: drawSeed(rng), steps: blockSteps };
    coupling.reset();
    run(block);
    const met = coupling.coalesced();
    if (met !== null) {
      if (state !== null) yield state;
      state = met;
      run = withinBudget(coupling, mostWork);
    } else if (state !== null) {
      coupling.pin(state);
      run(block);
      state = coupling.coalesced();
      if (state === null) throw new Error("Bounds that were pinned to one state came apart.");
    }
  }
}
