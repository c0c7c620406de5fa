import {
  coupleFromThePast,
  coupleReadOnce,
  monotoneCoupling,
  NoCoalescence,
  stepsToCoalesce,
} from "../../inference/coupling";
import { clamp, tabulate } from "../../numerics/arrays";
import type { Rng } from "../../numerics/random";
import { EdgeChain } from "./edge-chain";
import { FillSampler } from "./fill";
import { gaussianSweeps } from "./gaussian";
import type { Graph } from "./map";
import { criticalBeta, type Potts } from "./model";

export type ExactMethod = "auto" | "fill" | "edges";

/** Sweeps that one draw may take. */
const MOST_SWEEPS = 4096;
/** Fill's history takes a byte per visit. */
const MOST_VISITS = 2 ** 26;
/** Beyond this β, coupling on edges is the faster. */
const FILL_UP_TO = 0.6;
const PILOT_RUNS = 8;
/** What a normal draw costs, in visits to a cell or an edge. */
const NORMAL_COST = 4;

export interface MapSampler {
  /** In visits to a cell or an edge. */
  readonly work: number;
  draw(rng: Rng, model: Potts): Uint8Array;
}

/** Exact maps. `draw` throws NoCoalescence when one takes too long. */
export class ExactSampler implements MapSampler {
  private readonly fill: FillSampler;
  private readonly edges: EdgeChain;
  private fillWork = 0;
  /** Learnt from earlier draws, which are independent of the next. It affects only speed. */
  private edgeSweeps = 4;

  constructor(
    private readonly graph: Graph,
    private readonly method: ExactMethod = "auto",
  ) {
    this.fill = new FillSampler(graph);
    this.edges = new EdgeChain(graph);
  }

  get work(): number {
    return this.fillWork + this.edges.work;
  }

  draw(rng: Rng, model: Potts): Uint8Array {
    const suitsFill = model.fields.length === 2 && model.beta <= FILL_UP_TO;
    if (this.method === "fill" || (this.method === "auto" && suitsFill)) {
      const state = this.drawByFill(rng, model);
      if (state !== null) return state;
      if (this.method === "fill") throw new NoCoalescence();
    }
    return this.drawByEdges(rng, model);
  }

  private drawByFill(rng: Rng, { beta, fields }: Potts): Uint8Array | null {
    const { size } = this.graph;
    const field = fields[1] - fields[0];
    // A fit to the sweeps that top and bottom need to meet.
    const distance = Math.max(0.25, 1 - beta / criticalBeta(2));
    let sweeps = Math.ceil(2 + (0.5 * Math.log(size)) / distance ** 1.8);
    for (let taken = 0; taken < MOST_SWEEPS; sweeps *= 2) {
      sweeps = Math.min(sweeps, Math.floor(MOST_VISITS / size));
      taken += sweeps;
      this.fillWork += 2 * sweeps * size;
      const state = this.fill.attempt(rng, beta, -Math.abs(field), sweeps);
      if (state !== null) return field > 0 ? state.map((label) => 1 - label) : state;
    }
    return null;
  }

  private drawByEdges(rng: Rng, model: Potts): Uint8Array {
    this.edges.setModel(model);
    const coupling = monotoneCoupling(this.edges);
    let passes = 0;
    const counted = { ...coupling, reset: () => (passes++, coupling.reset()) };
    const links = coupleFromThePast(rng, counted, MOST_SWEEPS, Math.ceil(this.edgeSweeps));
    // About one first pass in ten then falls short.
    this.edgeSweeps *= passes === 1 ? 0.98 : 1.2 ** (passes - 1);
    return this.edges.paint(links, rng);
  }
}

/**
 * Up to `most` independent exact maps from one model, by read-once coupling on edges. A pilot fixes
 * how many fit into about `work`, because stopping on the work done would favour quick draws.
 */
export function drawSeries(rng: Rng, graph: Graph, model: Potts, most: number, work: number) {
  const chain = new EdgeChain(graph);
  chain.setModel(model);
  const coupling = monotoneCoupling(chain);
  const blockSweeps = stepsToCoalesce(rng, coupling, MOST_SWEEPS, PILOT_RUNS);
  const count = clamp(Math.floor((work * PILOT_RUNS) / (2 * chain.work)), 1, most);
  // A short pilot may choose blocks that seldom coalesce, so they get a margin.
  const draws = coupleReadOnce(rng, coupling, 4 * MOST_SWEEPS, blockSweeps + 1);
  return tabulate(count, () => chain.paint(draws.next().value, rng));
}

/** Maps from so many Gaussian sweeps, always from one start. They are exact only in the limit. */
export class GaussianSampler implements MapSampler {
  work = 0;

  constructor(
    private readonly graph: Graph,
    private readonly start: Uint8Array,
    private readonly sweeps: number,
  ) {}

  draw(rng: Rng, model: Potts): Uint8Array {
    this.work += NORMAL_COST * this.sweeps * this.graph.edges.length * model.fields.length;
    return gaussianSweeps(rng, this.graph, model, this.start.slice(), this.sweeps);
  }
}
