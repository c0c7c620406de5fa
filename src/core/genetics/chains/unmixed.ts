import type { Rng } from "../../numerics/random";
import { logRising } from "../../numerics/special";
import { lazyModule } from "../../numerics/wasm";
import { likelihoodTables } from "../likelihood";
import { perSample, type Sample } from "../sample";
import { LANES, type UnmixedChains } from "./chains";
import {
  LaneChains,
  priorLayout,
  LARGEST_PRIOR,
  VECTOR_BYTES,
  type CountLayout,
  type LaneExports,
} from "./lane-chains";
import kernelUrl from "./unmixed.wasm?url&inline";

const kernelModule = lazyModule(kernelUrl);

interface Exports extends LaneExports {
  configure(...sizesAndAddresses: number[]): void;
  sweep(...addressesAndDirection: number[]): void;
}

/** For each locus, the number of copies that every individual has there, or 0 where they differ. */
function sharedPloidies({ individuals, firstCopy, alleleOf, locusOf, allelesAt }: Sample) {
  const shared = new Int32Array(allelesAt.length);
  const own = new Int32Array(allelesAt.length);
  for (let i = 0; i < individuals; i++) {
    own.fill(0);
    for (let copy = firstCopy[i]; copy < firstCopy[i + 1]; copy++) own[locusOf[alleleOf[copy]]]++;
    for (let locus = 0; locus < own.length; locus++) {
      shared[locus] = i === 0 || shared[locus] === own[locus] ? own[locus] : 0;
    }
  }
  return shared;
}

/** The factors of (A2) for each individual: a count's row, earlier copies there, and its prior. */
function listTerms(sample: Sample, ploidies: Int32Array) {
  const { individuals, firstCopy, alleleOf, locusOf, allelesAt, lambda } = sample;
  const ragged = alleleOf.reduce((count, allele) => count + +!ploidies[locusOf[allele]], 0);
  const terms = new Int32Array(3 * (alleleOf.length + ragged));
  const priors = new Float32Array(terms.buffer);
  const spans = new Int32Array(2 * individuals + 1);
  const earlier = new Int32Array(locusOf.length + allelesAt.length);
  let count = 0;
  const addTerm = (row: number, prior: number) => {
    terms[3 * count] = row * VECTOR_BYTES;
    terms[3 * count + 1] = earlier[row]++;
    priors[3 * count + 2] = prior;
    count++;
  };
  for (let i = 0; i < individuals; i++) {
    const own = alleleOf.subarray(firstCopy[i], firstCopy[i + 1]);
    earlier.fill(0);
    for (const allele of own) addTerm(allele, lambda);
    spans[2 * i + 1] = count;
    for (const allele of own) {
      const locus = locusOf[allele];
      if (!ploidies[locus]) addTerm(locusOf.length + locus, allelesAt[locus] * lambda);
    }
    spans[2 * i + 2] = count;
  }
  return { terms, spans };
}

/**
 * Rows are the alleles, the loci and the population's size. A fully typed locus needs no row of
 * its own: its total follows from the size, so all of them together cost one look-up.
 */
const layoutOf = perSample((sample) => {
  const { individuals, locusOf, allelesAt } = sample;
  const tables = likelihoodTables(sample);
  const ploidies = sharedPloidies(sample);
  const sizeRow = locusOf.length + allelesAt.length;
  const bySize = new Float64Array(individuals + 1);
  const scored: CountLayout["scored"] = Array.from(locusOf, (_, row) => [row, tables.allele]);
  ploidies.forEach((ploidy, locus) => {
    const terms = tables.locus[locus];
    if (ploidy === 0) scored.push([locusOf.length + locus, terms]);
    else for (let size = 1; size <= individuals; size++) bySize[size] += terms[ploidy * size];
  });
  scored.push([sizeRow, bySize]);

  const sizeFactors = new Int32Array(2 * individuals);
  const rests = new Float32Array(sizeFactors.buffer);
  for (let size = 0; size < individuals; size++) {
    const log2 = (bySize[size + 1] - bySize[size]) / Math.LN2;
    rests[2 * size] = log2 - Math.floor(log2);
    sizeFactors[2 * size + 1] = Math.floor(log2);
  }
  const counts: CountLayout = { sites: individuals, rows: sizeRow + 1, scored };
  const lociByPloidy = new Map<number, number>();
  for (const ploidy of ploidies) lociByPloidy.set(ploidy, (lociByPloidy.get(ploidy) ?? 0) + 1);
  lociByPloidy.delete(0);
  return {
    counts,
    sizeRow,
    sizeFactors,
    lociByPloidy: [...lociByPloidy],
    ...listTerms(sample, ploidies),
  };
});

/** The tuned sampler without admixture. */
export class SimdUnmixedChains extends LaneChains<Exports> implements UnmixedChains {
  private readonly cells: number;
  private readonly references: number[];
  private readonly weights: number[];
  /** Chains by populations: the concentration that the size factors belong to. */
  private readonly concentrations: Float64Array;

  /** With `varyingPriors`, every prior must be set before a sweep. */
  constructor(
    private readonly sample: Sample,
    k: number,
    count: number,
    rng: Rng,
    varyingPriors = false,
  ) {
    const layout = layoutOf(sample);
    const priorRows = varyingPriors ? layout.counts.rows + 2 * sample.individuals : 0;
    super(kernelModule(), layout.counts, k, count, rng, priorLayout(sample, priorRows));
    this.concentrations = new Float64Array(count * k);
    const { kernel } = this;
    this.cells = sample.individuals * k;
    this.references = this.groups.map(() => kernel.reserve(this.cells * VECTOR_BYTES));
    this.weights = this.groups.map(() => kernel.reserve(this.cells * VECTOR_BYTES));
    kernel.exports.configure(
      k,
      sample.individuals,
      this.stride,
      kernel.store(layout.terms),
      kernel.store(layout.spans),
      layout.sizeRow * VECTOR_BYTES,
      kernel.store(layout.sizeFactors),
      kernel.reserve((sample.individuals + k) * VECTOR_BYTES),
      this.priorOffset,
    );
    this.open();
  }

  override setPrior(
    chain: number,
    population: number,
    concentration: number,
    centre: Float64Array,
  ): void {
    super.setPrior(chain, population, concentration, centre);
    const total = Math.min(LARGEST_PRIOR, concentration);
    if (this.concentrations[chain * this.k + population] === total) return;
    this.concentrations[chain * this.k + population] = total;
    const { floats, words, sample } = this;
    const { lociByPloidy } = layoutOf(sample);
    let at = this.firstRow(chain, population) + this.priorOffset / 2 + (chain % LANES);
    for (let size = 0; size < sample.individuals; size++, at += 2 * LANES) {
      let log2 = 0;
      for (const [ploidy, loci] of lociByPloidy) {
        log2 -= loci * Math.LOG2E * logRising(total + ploidy * size, ploidy);
      }
      floats[at] = log2 - Math.floor(log2);
      words[at + 1] = Math.floor(log2);
    }
  }

  setReference(chain: number, logWeights: Float64Array): void {
    const first = this.laneIn(this.references, chain);
    for (let cell = 0; cell < this.cells; cell++) {
      this.floats[first + LANES * cell] = logWeights[cell] * Math.LOG2E;
    }
  }

  sweep(): void {
    this.pass(0);
  }

  sweepBack(): void {
    this.pass(1);
  }

  private pass(backwards: 0 | 1): void {
    const { references, weights } = this;
    const { sweep } = this.kernel.exports;
    this.advance(({ counts, labels, counted, powers }, at) =>
      sweep(counts, labels, counted, powers, references[at], weights[at], backwards),
    );
  }

  ancestry(chain: number): Float64Array {
    const { floats, k } = this;
    const first = this.laneIn(this.weights, chain);
    const ancestry = new Float64Array(this.cells);
    for (let row = 0; row < this.cells; row += k) {
      const total = floats[first + LANES * (row + k - 1)];
      for (let cell = row, before = 0; cell < row + k; cell++) {
        const cumulative = floats[first + LANES * cell];
        ancestry[cell] = (cumulative - before) / total;
        before = cumulative;
      }
    }
    return ancestry;
  }
}
