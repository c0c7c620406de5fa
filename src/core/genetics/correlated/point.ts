import { GammaKernel } from "../../numerics/gamma";
import { logRising } from "../../numerics/special";
import { sum } from "../../numerics/statistics";
import { perSample, type Sample } from "../sample";
import type { AlleleCounts } from "./allele-counts";
import { fitAncestral } from "./guide";
import { concentrationOf, type DriftDistribution } from "./prior";
import type { ReferenceDistribution } from "./reference";

/** Keeps the logarithm of a frequency finite. */
export const RAREST = 1e-200;

export const gammaKernel = perSample(({ locusOf }) => new GammaKernel(locusOf.length));

/**
 * Values of every F and the ancestral frequencies, with their densities. Those of the frequencies
 * are of their log ratios, so a Dirichlet has the powers of its shapes, not one less.
 */
export class DriftPoint {
  readonly logDrifts: Float64Array;
  readonly concentrations: Float64Array;
  readonly ancestral: Float64Array;
  readonly logAncestral: Float64Array;
  /** Populations by alleles: the numerators of (A1), with θa in place of λ. */
  readonly terms: Float64Array;
  /** Each population's factor of (A1). */
  readonly byPopulation: Float64Array;
  /** The reference's shape for each allele. */
  readonly shapes: Float64Array;
  /** The part of the reference's log density that depends on F alone; NaN until `refer`. */
  referenceScale = NaN;
  private readonly shapeTotals: Float64Array;

  constructor(
    private readonly sample: Sample,
    k: number,
  ) {
    const alleles = sample.locusOf.length;
    this.shapeTotals = new Float64Array(sample.allelesAt.length);
    this.logDrifts = new Float64Array(k);
    this.concentrations = new Float64Array(k);
    this.ancestral = new Float64Array(alleles);
    this.logAncestral = new Float64Array(alleles);
    this.terms = new Float64Array(k * alleles);
    this.byPopulation = new Float64Array(k);
    this.shapes = new Float64Array(alleles);
  }

  setDrifts(logDrifts: Float64Array): void {
    this.logDrifts.set(logDrifts);
    logDrifts.forEach((logDrift, at) => (this.concentrations[at] = concentrationOf(logDrift)));
    this.referenceScale = NaN;
  }

  setAncestral(frequencies: ArrayLike<number>, from = 0): void {
    for (let at = 0; at < frequencies.length; at++) {
      this.ancestral[from + at] = Math.max(RAREST, frequencies[at]);
      this.logAncestral[from + at] = Math.log(this.ancestral[from + at]);
    }
  }

  /** One population's numerators at other ancestral frequencies. Valid until the next call. */
  termsAt(ancestral: Float64Array, population: number, counts: AlleleCounts): Float64Array {
    return gammaKernel(this.sample).logRisings(
      this.concentrations[population],
      ancestral,
      counts.of(population),
    );
  }

  score(population: number, counts: AlleleCounts): void {
    const { atLocus } = counts;
    const concentration = this.concentrations[population];
    const terms = this.termsAt(this.ancestral, population, counts);
    this.terms.set(terms, population * terms.length);
    let total = sum(terms);
    const loci = this.sample.allelesAt.length;
    for (let row = population * loci, copies = 0, term = 0; row < (population + 1) * loci; row++) {
      if (atLocus[row] !== copies) term = logRising(concentration, (copies = atLocus[row]));
      total -= term;
    }
    this.byPopulation[population] = total;
  }

  /** Brings `shapes` and `referenceScale` up to date. */
  refer(reference: ReferenceDistribution): void {
    if (!Number.isNaN(this.referenceScale)) return;
    const { shapes } = this;
    const { locusOf } = this.sample;
    fitAncestral(this.sample, reference.counts, this.concentrations, shapes);
    const totals = this.shapeTotals.fill(0);
    for (let at = 0; at < shapes.length; at++) totals[locusOf[at]] += shapes[at];
    const gamma = gammaKernel(this.sample);
    this.referenceScale =
      reference.logDensity(this.logDrifts) +
      sum(gamma.logGammas(totals)) -
      sum(gamma.logGammas(shapes));
  }

  logReference(reference: ReferenceDistribution): number {
    this.refer(reference);
    const { shapes, logAncestral } = this;
    let total = this.referenceScale;
    for (let at = 0; at < shapes.length; at++) total += shapes[at] * logAncestral[at];
    return total;
  }

  /** Prior times likelihood, without the normaliser of the prior on the ancestral frequencies. */
  logJoint(prior: DriftDistribution): number {
    let total = sum(this.byPopulation) + this.sample.lambda * sum(this.logAncestral);
    for (const logDrift of this.logDrifts) total += prior.logDensity(logDrift);
    return total;
  }
}
