import type { MonotoneChain } from "../../inference/coupling";
import { drawCategory } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import type { Graph } from "./map";
import type { Potts } from "./model";

const WORD = 2 ** -32;

/** For each cell, a bit for each side whose edge is open. */
type Links = Uint8Array;

/**
 * Heat-bath sweeps over the edges of the random-cluster form of the Potts model. An open edge has
 * weight e^β − 1, and a cluster of s cells has W(s) = Σ exp(s · field) over the labels. So an edge
 * whose ends are joined anyway opens with odds e^β − 1, and one between clusters of a and b cells
 * with those odds times W(a + b) / (W(a) W(b)). That ratio is at most 1, and grows with a and b
 * because log W is convex: the chain is monotone for any labels and fields. Without fields it is 1/q.
 */
export class EdgeChain implements MonotoneChain<Links> {
  /** Edges updated and cells searched. */
  work = 0;
  private odds = 0;
  /** Less the largest, which keeps W between 1 and q. */
  private fields: number[] = [];
  /** W by size, each computed when first needed. */
  private readonly weights: Float64Array;
  private readonly marks: Int32Array;
  private mark = 0;
  /** The cells found from one end fill it from the front, and those from the other from `size`. */
  private readonly found: Int32Array;

  constructor(private readonly graph: Graph) {
    this.weights = new Float64Array(graph.size + 1);
    this.marks = new Int32Array(graph.size);
    this.found = new Int32Array(2 * graph.size);
  }

  setModel({ beta, fields }: Potts): void {
    this.odds = Math.expm1(beta);
    this.fields = fields.map((field) => field - Math.max(...fields));
    this.weights.fill(0);
  }

  bottom = (): Links => new Uint8Array(this.graph.size);
  copy = (links: Links): Links => links.slice();

  top(): Links {
    const { neighbours, size } = this.graph;
    const links = this.bottom();
    for (let at = 0; at < 4 * size; at++) links[at >> 2] |= +(neighbours[at] < size) << (at & 3);
    return links;
  }

  same(lower: Links, upper: Links): boolean {
    for (let cell = 0; cell < lower.length; cell++) if (lower[cell] !== upper[cell]) return false;
    return true;
  }

  step(links: Links, rng: Rng): Links {
    const { edges, neighbours } = this.graph;
    const { odds } = this;
    const leastOdds = (odds * this.weight(2)) / this.weight(1) ** 2;
    const [least, most] = [leastOdds / (1 + leastOdds), odds / (1 + odds)];
    this.marks.fill((this.mark = 0));
    this.work += edges.length;
    for (let at = 0; at < edges.length; at++) {
      const from = edges[at] >> 2;
      const to = neighbours[edges[at]];
      const bit = 1 << (edges[at] & 3);
      const uniform = (rng.word() + 0.5) * WORD;
      links[from] &= ~bit;
      links[to] &= ~(bit << 2);
      const opens =
        uniform < most &&
        (uniform < least || this.opens(links, from, to, uniform / ((1 - uniform) * odds)));
      if (!opens) continue;
      links[from] |= bit;
      links[to] |= bit << 2;
    }
    return links;
  }

  /** Gives each cluster a label, in proportion to exp(size · field). */
  paint(links: Links, rng: Rng): Uint8Array {
    const { found, marks, fields } = this;
    const state = new Uint8Array(this.graph.size);
    const chances: number[][] = [];
    marks.fill(0);
    for (let first = 0; first < state.length; first++) {
      if (marks[first] === 1) continue;
      marks[(found[0] = first)] = 1;
      let size = 1;
      for (let next = 0; next < size; next++) size = this.spread(links, found[next], size, 1, 2);
      chances[size] ??= fields.map((field) => Math.exp(size * field));
      const label = drawCategory(rng, chances[size]);
      for (let member = 0; member < size; member++) state[found[member]] = label;
    }
    return state;
  }

  private weight(size: number): number {
    if (this.weights[size] === 0) {
      for (const field of this.fields) this.weights[size] += Math.exp(size * field);
    }
    return this.weights[size];
  }

  /** Adds a cell's new linked neighbours at `end`. Returns the new end, or −1 on meeting `rival`. */
  private spread(links: Links, cell: number, end: number, own: number, rival: number): number {
    const { marks, found } = this;
    for (let sides = links[cell]; sides !== 0; sides &= sides - 1) {
      const other = this.graph.neighbours[4 * cell + 31 - Math.clz32(sides & -sides)];
      if (marks[other] === rival) return -1;
      if (marks[other] !== own) marks[(found[end++] = other)] = own;
    }
    return end;
  }

  /** Whether the ends are joined, or their ratio exceeds `needed`. It searches no more than it must. */
  private opens(links: Links, from: number, to: number, needed: number): boolean {
    const { found, marks } = this;
    const { size } = this.graph;
    const markA = ++this.mark;
    const markB = ++this.mark;
    marks[(found[0] = from)] = markA;
    marks[(found[size] = to)] = markB;
    let nextA = 0;
    let endA = 1;
    let nextB = size;
    let endB = size + 1;
    for (;;) {
      const isWholeA = nextA === endA;
      const isWholeB = nextB === endB;
      const weightA = this.weight(endA);
      const weightB = this.weight(endB - size);
      if (this.weight(endA + endB - size) > needed * weightA * weightB) return true;
      if (isWholeA && isWholeB) return false;
      // However large the other cluster is, the ratio is at most 1/W of a whole one.
      if ((isWholeA && needed * weightA >= 1) || (isWholeB && needed * weightB >= 1)) return false;
      this.work += 2;
      if (!isWholeA && (endA = this.spread(links, found[nextA++], endA, markA, markB)) < 0) break;
      if (!isWholeB && (endB = this.spread(links, found[nextB++], endB, markB, markA)) < 0) break;
    }
    return true;
  }
}
