import { tabulate } from "../../numerics/arrays";
import { Kernel, lazyModule } from "../../numerics/wasm";
import { perSample, type Sample } from "../sample";
import { firstAlleles, type AlleleCounts } from "./allele-counts";
import kernelUrl from "./guide.wasm?url&inline";

const kernelModule = lazyModule(kernelUrl);

const workspace = perSample(({ locusOf }) => {
  const kernel = new Kernel<{ addPopulation(...values: number[]): void }>(kernelModule());
  const addresses = tabulate(4, () => kernel.reserve(4 * locusOf.length));
  const buffer = kernel.open();
  const [frequencies, counts, slopes, curvatures] = addresses.map(
    (at) => new Float32Array(buffer, at, locusOf.length),
  );
  const add = (concentration: number, own: Float64Array) => {
    counts.set(own);
    kernel.exports.addPopulation(concentration, ...addresses, counts.byteLength);
  };
  return { frequencies, slopes, curvatures, add };
});

/** Roughly: drift inflates the variance of n copies by (n + θ)/(1 + θ), but never hides an allele. */
function estimateRoughly(
  sample: Sample,
  { ofAllele, atLocus }: AlleleCounts,
  concentrations: Float64Array,
  shapes: Float64Array,
) {
  const first = firstAlleles(sample);
  shapes.fill(sample.lambda);
  for (let population = 0, cell = 0, row = 0; population < concentrations.length; population++) {
    const concentration = concentrations[population];
    for (let locus = 1, allele = 0, copies = -1, weight = 0; locus < first.length; locus++, row++) {
      if (atLocus[row] !== copies)
        weight = (1 + concentration) / (Math.max(1, (copies = atLocus[row])) + concentration);
      for (const end = first[locus]; allele < end; allele++) {
        const count = ofAllele[cell++];
        shapes[allele] += count > 1 ? 1 + weight * (count - 1) : count;
      }
    }
  }
  const { frequencies } = workspace(sample);
  for (let locus = 1; locus < first.length; locus++) {
    let total = 0;
    for (let at = first[locus - 1]; at < first[locus]; at++) total += shapes[at];
    for (let at = first[locus - 1]; at < first[locus]; at++) frequencies[at] = shapes[at] / total;
  }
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
  const first = firstAlleles(sample);
  const { frequencies, slopes, curvatures, add } = workspace(sample);
  estimateRoughly(sample, counts, concentrations, shapes);
  slopes.fill(0);
  curvatures.fill(0);
  concentrations.forEach((concentration, at) => add(concentration, counts.of(at)));
  const { lambda } = sample;
  for (let locus = 1; locus < first.length; locus++) {
    const from = first[locus - 1];
    const end = first[locus];
    let slope = 0;
    let precision = 0;
    for (let at = from; at < end; at++) {
      slope += lambda + slopes[at];
      precision += (lambda + curvatures[at]) * (1 / frequencies[at] - 1);
    }
    precision /= end - from - 1;
    for (let at = from; at < end; at++) {
      const matched = lambda + slopes[at] + (precision - slope) * frequencies[at];
      shapes[at] = Math.max(matched, 0.5 * precision * frequencies[at]);
    }
  }
}
