import { tabulate } from "../../numerics/arrays";
import type { Rng } from "../../numerics/random";
import { Kernel } from "../../numerics/wasm";
import type { Sample } from "../sample";
import { fillLanes, LANES, type VaryingPriors } from "./chains";

export const VECTOR_BYTES = 16;
/** Marks a label that is in no count yet. */
const UNCOUNTED = 255;
/** Between these, four factors multiply within single precision. */
export const LARGEST_PRIOR = 1e8;
const SMALLEST_PRIOR = 1e-9;

export interface LaneExports {
  seed(word: number, bits: number): void;
  recount(counts: number, labels: number, counted: number): void;
  score(counts: number, stride: number, k: number, scored: number, rows: number, to: number): void;
}

export interface CountLayout {
  /** Labels per chain. */
  sites: number;
  /** Counts per population: the alleles, the loci, and whatever else the kernel needs. */
  rows: number;
  /** The rows that enter (A1), each with its term by count. */
  scored: [row: number, terms: Float64Array][];
}

/** What `countAlleles` and `setPrior` need. */
export interface PriorLayout {
  alleles: number;
  loci: number;
  /** The rows that each population needs for priors of its own, or 0. */
  rows: number;
}

export const priorLayout = ({ locusOf, allelesAt }: Sample, rows: number): PriorLayout => ({
  alleles: locusOf.length,
  loci: allelesAt.length,
  rows,
});

/** The addresses of what four chains share. */
export interface Group {
  counts: number;
  labels: number;
  counted: number;
  powers: number;
  scores: number;
  countsAreStale: boolean;
  scoresAreStale: boolean;
  revision: number;
}

/** What both SIMD kernels need around them: chains in groups of four, their labels and counts. */
export abstract class LaneChains<Exports extends LaneExports> implements VaryingPriors {
  protected readonly kernel: Kernel<Exports>;
  protected readonly groups: Group[];
  /** Bytes from one population's counts to the next. */
  protected readonly stride: number;
  /** Bytes from a count to its prior, or 0 where every prior is λ. */
  protected readonly priorOffset: number;
  /** The whole memory, by element type. `open` sets them. */
  protected bytes = new Uint8Array();
  protected words = new Int32Array();
  protected floats = new Float32Array();
  private doubles = new Float64Array();
  private readonly scored: number;

  protected constructor(
    module: WebAssembly.Module,
    private readonly layout: CountLayout,
    protected readonly k: number,
    readonly count: number,
    rng: Rng,
    private readonly priors: PriorLayout = { alleles: 0, loci: 0, rows: 0 },
  ) {
    const kernel = (this.kernel = new Kernel<Exports>(module));
    for (let word = 0; word < 4 * LANES; word++) kernel.exports.seed(word, rng.word());
    this.stride = (layout.rows + priors.rows) * VECTOR_BYTES;
    this.priorOffset = priors.rows > 0 ? layout.rows * VECTOR_BYTES : 0;
    const tables = new Map<Float64Array, number>();
    const pairs = new Int32Array(2 * layout.scored.length);
    layout.scored.forEach(([row, terms], at) => {
      if (!tables.has(terms)) tables.set(terms, kernel.store(terms));
      pairs[2 * at] = row * VECTOR_BYTES;
      pairs[2 * at + 1] = tables.get(terms) as number;
    });
    this.scored = kernel.store(pairs);
    this.groups = tabulate(fillLanes(count) / LANES, () => ({
      counts: kernel.reserve(k * this.stride),
      labels: kernel.reserve(LANES * layout.sites),
      counted: kernel.reserve(LANES * layout.sites),
      powers: kernel.reserve(VECTOR_BYTES),
      scores: kernel.reserve(LANES * 8),
      countsAreStale: true,
      scoresAreStale: true,
      revision: 0,
    }));
  }

  /** To be called once all memory is reserved. */
  protected open(): void {
    const buffer = this.kernel.open();
    this.bytes = new Uint8Array(buffer);
    this.words = new Int32Array(buffer);
    this.floats = new Float32Array(buffer);
    this.doubles = new Float64Array(buffer);
    for (const { counted, powers } of this.groups) {
      this.bytes.fill(UNCOUNTED, counted, counted + LANES * this.layout.sites);
      this.floats.fill(1, powers / 4, powers / 4 + LANES);
    }
  }

  protected groupOf(chain: number): Group {
    return this.groups[Math.floor(chain / LANES)];
  }

  /** The index in `floats` of a chain's lane, in the first vector at its group's address. */
  protected laneIn(addresses: number[], chain: number): number {
    return addresses[Math.floor(chain / LANES)] / 4 + (chain % LANES);
  }

  protected counted(group: Group): Group {
    if (group.countsAreStale)
      this.kernel.exports.recount(group.counts, group.labels, group.counted);
    group.countsAreStale = false;
    return group;
  }

  /** Runs a move of the kernel on every group. */
  protected advance(move: (group: Group, index: number) => void): void {
    this.groups.forEach((group, index) => {
      move(this.counted(group), index);
      group.scoresAreStale = true;
      group.revision++;
    });
  }

  labels(chain: number): Uint8Array {
    const { bytes } = this;
    const first = this.groupOf(chain).labels + (chain % LANES);
    const labels = new Uint8Array(this.layout.sites);
    for (let site = 0; site < labels.length; site++) labels[site] = bytes[first + LANES * site];
    return labels;
  }

  setLabels(chain: number, labels: Uint8Array): void {
    const { bytes } = this;
    const group = this.groupOf(chain);
    const first = group.labels + (chain % LANES);
    for (let site = 0; site < labels.length; site++) bytes[first + LANES * site] = labels[site];
    group.countsAreStale = group.scoresAreStale = true;
    group.revision++;
  }

  revision(chain: number): number {
    return this.groupOf(chain).revision;
  }

  /** The index in `words` or `floats` of a chain's lane in a population's first row. */
  protected firstRow(chain: number, population: number): number {
    return (this.groupOf(chain).counts + population * this.stride) / 4 + (chain % LANES);
  }

  countAlleles(chain: number, into: Float64Array): void {
    const { words } = this;
    const { alleles } = this.priors;
    this.counted(this.groupOf(chain));
    for (let population = 0, cell = 0; population < this.k; population++) {
      const first = this.firstRow(chain, population);
      for (let row = 0; row < alleles; row++) into[cell++] = words[first + LANES * row];
    }
  }

  setPrior(chain: number, population: number, concentration: number, centre: Float64Array): void {
    const { floats } = this;
    const total = Math.max(SMALLEST_PRIOR, Math.min(LARGEST_PRIOR, concentration));
    let at = this.firstRow(chain, population) + this.priorOffset / 4;
    for (let allele = 0; allele < centre.length; allele++, at += LANES) {
      floats[at] = Math.max(SMALLEST_PRIOR, total * centre[allele]);
    }
    for (let left = this.priors.loci; left > 0; left--, at += LANES) floats[at] = total;
  }

  setPower(chain: number, power: number): void {
    this.floats[this.groupOf(chain).powers / 4 + (chain % LANES)] = power;
  }

  logLikelihood(chain: number): number {
    const group = this.counted(this.groupOf(chain));
    if (group.scoresAreStale) {
      const rows = this.layout.scored.length;
      this.kernel.exports.score(group.counts, this.stride, this.k, this.scored, rows, group.scores);
      group.scoresAreStale = false;
    }
    return this.doubles[group.scores / 8 + (chain % LANES)];
  }
}
