import { drawCategory, drawNormal } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import type { Graph } from "./map";
import type { Potts } from "./model";

/**
 * Sweeps of the auxiliary Gaussian sampler (Margossian and Mukherjee 2021), in place. With each
 * cell's degree on the diagonal, the coupling matrix is a sum over edges, so one normal per edge and
 * label replaces its factorisation. Given those, the cells are independent.
 */
export function gaussianSweeps(
  rng: Rng,
  { size, edges, neighbours }: Graph,
  { beta, fields }: Potts,
  state: Uint8Array,
  sweeps: number,
): Uint8Array {
  const labels = fields.length;
  const logits = new Float64Array(size * labels);
  const chances = new Float64Array(labels);
  const spread = Math.sqrt(beta);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    logits.fill(0);
    for (const edge of edges) {
      const from = edge >> 2;
      const to = neighbours[edge];
      for (let label = 0; label < labels; label++) {
        const holders = +(state[from] === label) + +(state[to] === label);
        const pull = beta * holders + spread * drawNormal(rng);
        logits[from * labels + label] += pull;
        logits[to * labels + label] += pull;
      }
    }
    for (let cell = 0; cell < size; cell++) {
      // The options' bounds on β and the fields keep these far from overflow.
      for (let label = 0; label < labels; label++) {
        chances[label] = Math.exp(logits[cell * labels + label] + fields[label]);
      }
      state[cell] = drawCategory(rng, chances);
    }
  }
  return state;
}
