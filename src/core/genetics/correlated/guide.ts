import { perSample, type Sample } from "../sample";
import { firstAlleles, type AlleleCounts } from "./allele-counts";

const scratch = perSample(({ locusOf }) => new Float64Array(locusOf.length));

/** Within 1% up to 100, by Borchardt's mean of the square root, at a fraction of the cost. */
function roughLog1p(x: number): number {
  const root = Math.sqrt(1 + x);
  return (12 * x) / ((root + 1) * (root + 1 + 4 * Math.sqrt(root)));
}

/** Roughly: drift inflates the variance of n copies by (n + θ)/(1 + θ), but never hides an allele. */
function roughShapes(
  sample: Sample,
  { ofAllele, atLocus }: AlleleCounts,
  concentrations: Float64Array,
) {
  const first = firstAlleles(sample);
  const shapes = scratch(sample).fill(sample.lambda);
  for (let population = 0, cell = 0, row = 0; population < concentrations.length; population++) {
    const concentration = concentrations[population];
    for (let locus = 1, allele = 0; locus < first.length; locus++) {
      const weight = (1 + concentration) / (Math.max(1, atLocus[row++]) + concentration);
      for (const end = first[locus]; allele < end; allele++) {
        const count = ofAllele[cell++];
        shapes[allele] += count > 1 ? 1 + weight * (count - 1) : count;
      }
    }
  }
  return shapes;
}

/**
 * Writes the shapes of a Dirichlet that is close to the posterior of the ancestral frequencies,
 * given the counts and every θ: it has the same slope and mean curvature at a rough estimate.
 *
 * With x = θa, a count y gives log a the slope Σ x/(x + i) and a the curvature −Σ (x/(x + i))²/a²,
 * over i below y. Both sums are taken as integrals after their first term.
 */
export function fitAncestral(
  sample: Sample,
  counts: AlleleCounts,
  concentrations: Float64Array,
  shapes: Float64Array,
): void {
  const { ofAllele } = counts;
  const first = firstAlleles(sample);
  const rough = roughShapes(sample, counts, concentrations);
  for (let locus = 1; locus < first.length; locus++) {
    const [from, end] = [first[locus - 1], first[locus]];
    let [roughTotal, slopeTotal, precision] = [0, 0, 0];
    for (let allele = from; allele < end; allele++) roughTotal += rough[allele];
    for (let allele = from; allele < end; allele++) {
      const frequency = (rough[allele] /= roughTotal);
      let slope = sample.lambda;
      let curvature = sample.lambda;
      for (let at = 0, cell = allele; at < concentrations.length; at++, cell += shapes.length) {
        const rest = ofAllele[cell] - 1;
        if (rest <= 0) {
          slope += rest + 1;
          curvature += rest + 1;
          continue;
        }
        const x = concentrations[at] * frequency;
        const ratio = rest / (x + 0.5);
        slope += 1 + x * roughLog1p(ratio);
        curvature += 1 + (x * x * ratio) / (x + 0.5 + rest);
      }
      slopeTotal += shapes[allele] = slope;
      precision += (curvature * (1 - frequency)) / (frequency * (end - from - 1));
    }
    for (let allele = from; allele < end; allele++) {
      const matched = shapes[allele] + (precision - slopeTotal) * rough[allele];
      shapes[allele] = Math.max(matched, 0.5 * precision * rough[allele]);
    }
  }
}
