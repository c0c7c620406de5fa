import type { Rng } from "../numerics/random";

/** A chain that can run backwards in time, and then lead all states along that path. */
export interface RetraceableChain<State> {
  /** Puts the path at its fixed end. */
  start(): void;
  /** Moves the path by the reversed chain, and records the move. */
  stepBack(rng: Rng, step: number): void;
  /** A copy of where the path is. */
  state(): State;
  /** Widens the bounds to every state. */
  widen(): void;
  /** Moves the bounds forwards, with randomness drawn given that it undoes the recorded move. */
  retrace(rng: Rng, step: number): void;
  hasCoalesced(): boolean;
}

/**
 * An exact draw, or null (Fill et al. 2000, algorithm 2.1). Whether an attempt succeeds says nothing
 * about its draw, so giving up, or turning to another exact sampler, leaves no bias.
 */
export function attemptInterruptible<State>(
  rng: Rng,
  chain: RetraceableChain<State>,
  steps: number,
): State | null {
  chain.start();
  for (let step = 0; step < steps; step++) chain.stepBack(rng, step);
  const state = chain.state();
  chain.widen();
  for (let step = steps - 1; step >= 0; step--) chain.retrace(rng, step);
  return chain.hasCoalesced() ? state : null;
}
