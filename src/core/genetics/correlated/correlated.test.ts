import { describe, expect, test } from "vitest";
import { genotypesFrom } from "../../../testing/enumeration";
import { MAX_Z, misfit } from "../../../testing/goodness-of-fit";
import { tabulate } from "../../numerics/arrays";
import { seededRng } from "../../numerics/random";
import { sum } from "../../numerics/statistics";
import { SimdAdmixedChains } from "../chains/admixed";
import { SimdUnmixedChains } from "../chains/unmixed";
import { sampleOf, spreadOverCopies } from "../sample";
import { unmixedSampler } from "./samplers";

const normalised = (weights) => weights.map((weight) => weight / sum(weights));

/** The probability of one population's copies at a locus, in order, by a Pólya urn. */
function urn(counts, frequencies, drift) {
  let [probability, drawn] = [1, 0];
  counts.forEach((count, allele) => {
    for (let seen = 0; seen < count; seen++, drawn++) {
      const [above, below] = [
        (1 - drift) * frequencies[allele] + drift * seen,
        1 - drift + drift * drawn,
      ];
      probability *= above / below;
    }
  });
  return probability;
}

describe("with each population's own prior, enumeration is matched", () => {
  const frequencies = [
    [0.2, 0.8],
    [0.5, 0.1, 0.4],
  ];
  const driftsIn = [
    [1e-15, 0.3],
    [0.6, 0.05],
    [0.9, 1e-4],
    [0.1, 0.1],
    [0.02, 0.5],
  ];
  const powers = [1, 1, 0.5, 0.2, 1];

  function worstMisfit(chains, sample, copyLabelsOf, priorOf, advance) {
    const sites = chains.labels(0).length;
    const allocations = tabulate(2 ** sites, (code) =>
      tabulate(sites, (site) => (code >> site) & 1),
    );
    const truths = driftsIn.map((drifts, chain) => {
      chains.setPower(chain, powers[chain]);
      drifts.forEach((drift, at) =>
        chains.setPrior(chain, at, (1 - drift) / drift, frequencies.flat()),
      );
      const weights = allocations.map((labels) => {
        const counts = tabulate(2, () => [0, 0, 0, 0, 0]);
        copyLabelsOf(labels).forEach((label, copy) => counts[label][sample.alleleOf[copy]]++);
        const [first, second] = counts.map(
          (own, at) =>
            urn(own.slice(0, 2), frequencies[0], drifts[at]) *
            urn(own.slice(2), frequencies[1], drifts[at]),
        );
        return priorOf(labels) * (first * second) ** powers[chain];
      });
      return normalised(weights);
    });
    const seen = truths.map((truth) => new Float64Array(truth.length));
    for (let draw = 0; draw < 8000; draw++) {
      for (let sweep = 0; sweep < 15; sweep++) advance();
      seen.forEach(
        (own, chain) => own[sum(chains.labels(chain).map((label, site) => label << site))]++,
      );
    }
    return Math.max(...seen.map((own, chain) => misfit(own, truths[chain])));
  }

  test("without admixture, at a fully typed and a ragged locus", () => {
    const sample = sampleOf(genotypesFrom(["00 01", "01 0?", "11 22", "11 12", "01 ??"]), 1);
    const chains = new SimdUnmixedChains(sample, 2, 5, seededRng(1), true);
    const spread = (labels) => spreadOverCopies(sample, labels);
    expect(
      worstMisfit(
        chains,
        sample,
        spread,
        () => 1,
        () => chains.sweep(),
      ),
    ).toBeLessThan(MAX_Z);
  });

  test("with admixture, by sweeps and exchanges", () => {
    const sample = sampleOf(genotypesFrom(["00 1?", "1? 02"]), 1);
    const chains = new SimdAdmixedChains(sample, 2, 5, seededRng(1), true);
    // At α = 1, three copies are all alike with probability 1/4 each way, and mixed with 1/12.
    const ofThree = (labels) => (sum(labels) % 3 === 0 ? 3 : 1);
    const prior = (labels) => ofThree(labels.slice(0, 3)) * ofThree(labels.slice(3));
    const advance = () => (chains.sweep(), chains.exchangeLabels());
    expect(worstMisfit(chains, sample, (labels) => labels, prior, advance)).toBeLessThan(MAX_Z);
  });
});

test.each([
  [{ mean: 0.3, sd: 0.2 }, 1],
  [{ mean: 0.1, sd: 0.2 }, 1],
  [{ mean: 0.1, sd: 0.2 }, 0.5],
])("both F under the prior %o at power %d follow quadrature", (prior, power) => {
  const counts = [
    [9, 1, 0],
    [2, 5, 3],
  ];
  const rows = counts.flatMap((own) =>
    own.flatMap((count, allele) => tabulate(count, () => `${allele}`)),
  );
  const [shape, rate] = [(prior.mean / prior.sd) ** 2, prior.mean / prior.sd ** 2];
  // Midpoint rules in u = F^root, and over the unit square mapped onto the triangle of frequencies.
  const root = Math.min(1, shape);
  const [bins, nodesPerBin] = [5, 8];
  const midpoints = (count) => tabulate(count, (at) => (at + 0.5) / count);
  const triangle = midpoints(24).flatMap((x) =>
    midpoints(24).map((y) => [1 - x, x * y, x * (1 - y)]),
  );
  const nodes = midpoints(bins * nodesPerBin).map((u) => {
    const drift = u ** (1 / root);
    const likelihoods = counts.map((own) =>
      triangle.map((point) => urn(own, point, drift) ** power),
    );
    return { weight: drift ** (shape - root) * Math.exp(-rate * drift), likelihoods };
  });
  const cellOf = (first, second) => bins * Math.floor(first) + Math.floor(second);
  const truth = tabulate(bins * bins, () => 0);
  nodes.forEach((first, i) =>
    nodes.forEach((second, j) => {
      const parts = triangle.map(
        ([rest], at) => (1 - rest) * first.likelihoods[0][at] * second.likelihoods[1][at],
      );
      truth[cellOf(i / nodesPerBin, j / nodesPerBin)] += first.weight * second.weight * sum(parts);
    }),
  );

  const { chains, drifts } = unmixedSampler(
    sampleOf(genotypesFrom(rows), 1),
    2,
    1,
    seededRng(1),
    prior,
  );
  chains.setLabels(
    0,
    Uint8Array.from(rows, (_, i) => +(i >= 10)),
  );
  drifts.setPower(0, power);
  drifts.setState(0);
  const seen = new Float64Array(bins * bins);
  for (let draw = 0; draw < 2500; draw++) {
    // Far enough apart to be independent: a quarter of all moves include a draw from the prior.
    for (let move = 0; move < 16; move++) drifts.move();
    seen[
      cellOf(...drifts.state(0).logDrifts.map((logDrift) => bins * Math.exp(root * logDrift)))
    ]++;
  }
  expect(misfit(seen, normalised(truth))).toBeLessThan(MAX_Z);
});
