import { attemptInterruptible } from "../../inference/interruptible";
import type { Rng } from "../../numerics/random";
import { logistic } from "../../numerics/special";
import type { Graph } from "./map";

const WORD = 2 ** -32;

/**
 * Fill's interruptible sampler for two labels (Fill et al. 2000, §7.1). Every visit costs the same,
 * whatever the state, so that time too says nothing about the map.
 */
export class FillSampler {
  /** For each visit, the cell's chance (as an index) and its label before the visit. */
  private history = new Uint8Array(0);
  /** ±1, and 0 for the absent neighbour. */
  private readonly spins: Int8Array;

  constructor(private readonly graph: Graph) {
    this.spins = new Int8Array(graph.size + 1);
  }

  /** An exact draw, or null. `field` is that of label 1; it succeeds sooner when that is ≤ 0. */
  attempt(rng: Rng, beta: number, field: number, sweeps: number): Uint8Array | null {
    const { spins } = this;
    const { size } = this.graph;
    if (this.history.length < size * sweeps) this.history = new Uint8Array(size * sweeps);
    const chances = new Float64Array(9).map((_, at) => logistic(beta * (at - 4) + field));

    return attemptInterruptible(
      rng,
      {
        start: () => spins.fill(-1, 0, size),
        stepBack: (stream, sweep) => this.sweepBack(stream, chances, sweep * size),
        state() {
          const labels = new Uint8Array(size);
          for (let cell = 0; cell < size; cell++) labels[cell] = (spins[cell] + 1) >> 1;
          return labels;
        },
        // The chain is monotone and the path ends at the bottom, so only the top need be followed.
        widen: () => spins.fill(1, 0, size),
        retrace: (stream, sweep) => this.retrace(stream, chances, sweep * size),
        hasCoalesced: () => !spins.includes(1),
      },
      sweeps,
    );
  }

  /** The reversed chain visits the cells in reverse order. */
  private sweepBack(rng: Rng, chances: Float64Array, offset: number): void {
    const { spins, history } = this;
    const { size, neighbours } = this.graph;
    for (let cell = size - 1; cell >= 0; cell--) {
      const level = levelAt(spins, neighbours, cell);
      history[offset + cell] = 2 * level + ((spins[cell] + 1) >> 1);
      spins[cell] = 2 * +((rng.word() + 0.5) * WORD < chances[level]) - 1;
    }
  }

  /** Moves the top state with uniforms that would lead the recorded path back to the bottom. */
  private retrace(rng: Rng, chances: Float64Array, offset: number): void {
    const { spins, history } = this;
    const { size, neighbours } = this.graph;
    for (let cell = 0; cell < size; cell++) {
      const visit = history[offset + cell];
      const chance = chances[visit >> 1];
      const wasZero = 1 - (visit & 1);
      const span = chance + wasZero * (1 - 2 * chance);
      const uniform = wasZero * chance + span * (rng.word() + 0.5) * WORD;
      spins[cell] = 2 * +(uniform < chances[levelAt(spins, neighbours, cell)]) - 1;
    }
  }
}

/** Neighbours with label 1, less those with label 0, plus 4. */
function levelAt(spins: Int8Array, neighbours: Int32Array, cell: number): number {
  const at = 4 * cell;
  return (
    4 +
    spins[neighbours[at]] +
    spins[neighbours[at + 1]] +
    spins[neighbours[at + 2]] +
    spins[neighbours[at + 3]]
  );
}
