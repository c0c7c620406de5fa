import { tabulate } from "../../numerics/arrays";
import type { Rng } from "../../numerics/random";
import { lazyModule } from "../../numerics/wasm";
import { emptyTally, type Tally } from "../admixture-prior";
import { likelihoodTables } from "../likelihood";
import { perSample, type Sample } from "../sample";
import kernelUrl from "./admixed.wasm?url&inline";
import { LANES, type AdmixedChains } from "./chains";
import {
  LaneChains,
  priorLayout,
  VECTOR_BYTES,
  type CountLayout,
  type LaneExports,
} from "./lane-chains";

const kernelModule = lazyModule(kernelUrl);
const LARGEST_BATCH = 24;

interface Exports extends LaneExports {
  configure(...sizesAndAddresses: number[]): void;
  sweep(...addresses: number[]): void;
  exchange(...addressesCopiesAndLabels: number[]): void;
}

/** Walks a block of individuals diagonally, so that a batch repeats no individual and no locus. */
function scheduleBatches({ individuals, firstCopy, alleleOf, locusOf, allelesAt }: Sample) {
  const schedule = new Int32Array(2 * alleleOf.length);
  const lastUsedIn = new Int32Array(allelesAt.length).fill(-1);
  const width = Math.min(LARGEST_BATCH, allelesAt.length);
  let length = 0;
  for (let block = 0; block < individuals; block += width) {
    let walkers = tabulate(Math.min(width, individuals - block), (member) => {
      const first = firstCopy[block + member];
      const copies = firstCopy[block + member + 1] - first;
      return { first, copies, offset: Math.floor((copies * member) / width), done: 0 };
    });
    while (walkers.length > 0) {
      const batch = length++;
      for (const walker of walkers) {
        const copy = walker.first + ((walker.offset + walker.done) % walker.copies);
        const locus = locusOf[alleleOf[copy]];
        if (lastUsedIn[locus] === batch) continue;
        lastUsedIn[locus] = batch;
        schedule[length++] = copy;
        walker.done++;
      }
      schedule[batch] = length - batch - 1;
      walkers = walkers.filter(({ done, copies }) => done < copies);
    }
  }
  return schedule.slice(0, length);
}

/** Rows are the alleles, the loci and the individuals. */
const layoutOf = perSample((sample) => {
  const { individuals, firstCopy, alleleOf, locusOf, allelesAt, lambda } = sample;
  const tables = likelihoodTables(sample);
  const firstIndividual = locusOf.length + allelesAt.length;
  const records = new Int32Array(4 * alleleOf.length);
  const priors = new Float32Array(records.buffer);
  for (let i = 0; i < individuals; i++) {
    for (let copy = firstCopy[i]; copy < firstCopy[i + 1]; copy++) {
      const locus = locusOf[alleleOf[copy]];
      records[4 * copy] = alleleOf[copy] * VECTOR_BYTES;
      records[4 * copy + 1] = (locusOf.length + locus) * VECTOR_BYTES;
      records[4 * copy + 2] = (firstIndividual + i) * VECTOR_BYTES;
      priors[4 * copy + 3] = allelesAt[locus] * lambda;
    }
  }
  const counts: CountLayout = {
    sites: alleleOf.length,
    rows: firstIndividual + individuals,
    scored: tabulate(firstIndividual, (row) => [
      row,
      row < locusOf.length ? tables.allele : tables.locus[row - locusOf.length],
    ]),
  };
  return { counts, firstIndividual, records, schedule: scheduleBatches(sample) };
});

/** The tuned sampler with admixture. */
export class SimdAdmixedChains extends LaneChains<Exports> implements AdmixedChains {
  private readonly alphas: number[];
  private readonly firstIndividual: number;
  private readonly latestTally: Tally;

  /** With `varyingPriors`, every prior must be set before a sweep. */
  constructor(
    private readonly sample: Sample,
    k: number,
    count: number,
    private readonly rng: Rng,
    varyingPriors = false,
  ) {
    const layout = layoutOf(sample);
    const priorRows = varyingPriors ? layout.firstIndividual : 0;
    super(kernelModule(), layout.counts, k, count, rng, priorLayout(sample, priorRows));
    const { kernel } = this;
    this.firstIndividual = layout.firstIndividual;
    this.latestTally = emptyTally(sample);
    this.alphas = this.groups.map(() => kernel.store(new Float32Array(LANES).fill(1)));
    kernel.exports.configure(
      k,
      sample.alleleOf.length,
      this.stride,
      sample.lambda,
      kernel.store(layout.records),
      kernel.store(layout.schedule),
      layout.schedule.length,
      kernel.reserve(LARGEST_BATCH * VECTOR_BYTES),
      kernel.reserve(LARGEST_BATCH * k * VECTOR_BYTES),
      this.priorOffset,
    );
    this.open();
  }

  setAlpha(chain: number, alpha: number): void {
    this.floats[this.laneIn(this.alphas, chain)] = alpha;
  }

  sweep(): void {
    const { sweep } = this.kernel.exports;
    this.advance(({ counts, labels, counted, powers }, at) =>
      sweep(counts, labels, counted, powers, this.alphas[at]),
    );
  }

  exchangeLabels(): void {
    const { k, rng } = this;
    const { individuals, firstCopy } = this.sample;
    const { exchange } = this.kernel.exports;
    this.advance(({ counts, labels, counted, powers }) => {
      for (let i = 0; i < individuals; i++) {
        const a = rng.below(k);
        const b = (a + 1 + rng.below(k - 1)) % k;
        exchange(counts, labels, counted, powers, firstCopy[i], firstCopy[i + 1], a, b);
      }
    });
  }

  /** The index in `words` of the first individual's count of copies in a population. */
  private sharesAt(chain: number, population: number): number {
    this.counted(this.groupOf(chain));
    return this.firstRow(chain, population) + LANES * this.firstIndividual;
  }

  tally(chain: number): Tally {
    const { words } = this;
    const tally = this.latestTally.fill(0);
    for (let population = 0; population < this.k; population++) {
      const first = this.sharesAt(chain, population);
      const end = first + LANES * this.sample.individuals;
      for (let at = first; at < end; at += LANES) tally[words[at]]++;
    }
    tally[0] = 0;
    return tally;
  }

  ancestry(chain: number): Float64Array {
    const { k } = this;
    const { individuals, firstCopy } = this.sample;
    const alpha = this.floats[this.laneIn(this.alphas, chain)];
    const ancestry = new Float64Array(individuals * k);
    for (let population = 0; population < k; population++) {
      const first = this.sharesAt(chain, population);
      for (let i = 0; i < individuals; i++) {
        ancestry[i * k + population] =
          (alpha + this.words[first + LANES * i]) / (k * alpha + firstCopy[i + 1] - firstCopy[i]);
      }
    }
    return ancestry;
  }
}
