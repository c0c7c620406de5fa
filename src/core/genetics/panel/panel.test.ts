import { describe, expect, test } from "vitest";
import { allAllocations, genotypesFrom } from "../../../testing/enumeration";
import { MAX_Z, misfit } from "../../../testing/goodness-of-fit";
import { canonicalPartition } from "../../inference/partitions";
import { argMax, tabulate } from "../../numerics/arrays";
import { seededRng } from "../../numerics/random";
import { softmax } from "../../numerics/special";
import { unmixedChains } from "../chains/choose";
import { PlainUnmixedChains } from "../chains/unmixed-twin";
import { findAtoms } from "../modes/atoms";
import { drawUnmixedLabels } from "../prior-draws";
import { sampleOf } from "../sample";
import { simulateGenotypes } from "../simulate";
import { PanelChains } from "./chains";

const codeOf = (labels, k) => labels.reduce((code, label, site) => code + label * k ** site, 0);
const snps = { alleles: 2, ploidy: 2, lambda: 1, alpha: 0 };

describe("the sampler for panels", () => {
  // Full and ragged loci of two and three alleles, half-typed genotypes and a haploid locus.
  const genotypes = genotypesFrom([
    "00 01 00 01 0",
    "00 1? 01 11 1",
    "11 22 ?? 2? 1",
    "01 22 11 00 0",
    "11 02 1? 22 0",
  ]);
  const powers = [1, 0, 0.4];

  test.each([
    [2, 1, "sweep"],
    [3, 0.4, "sweepBack"],
  ])("matches enumeration under a reference at K = %i, λ = %d, by %s", (k, lambda, move) => {
    const rng = seededRng(k);
    const allocations = allAllocations(genotypes, k, 0, lambda);
    const reference = new Float64Array(5 * k).map(() => -2 * rng.uniform());
    const tilt = (labels) => labels.reduce((sum, z, i) => sum + reference[k * i + z], 0);
    const chains = new PanelChains(sampleOf(genotypes, lambda), k, powers.length, rng);
    const counts = powers.map((power, chain) => {
      chains.setPower(chain, power);
      chains.setReference(chain, reference);
      return new Float64Array(allocations.length);
    });
    for (let draw = 0; draw < 5000; draw++) {
      for (let sweep = 0; sweep < 15; sweep++) chains[move]();
      counts.forEach((own, chain) => own[codeOf(chains.labels(chain), k)]++);
    }
    powers.forEach((power, chain) => {
      const truth = softmax(
        allocations.map((a) => power * a.logLikelihood + (1 - power) * tilt(a.labels)),
      );
      expect(misfit(counts[chain], truth)).toBeLessThan(MAX_Z);
    });
    allocations.forEach(({ labels, logLikelihood }) => {
      chains.setLabels(0, Uint8Array.from(labels));
      expect(chains.logLikelihood(0)).toBeCloseTo(logLikelihood, 10);
    });
  });

  const panel = () => {
    const { genotypes } = simulateGenotypes(seededRng(1), {
      ...snps,
      individuals: 40,
      loci: 1500,
      k: 1,
    });
    const holes = seededRng(2);
    genotypes.calls.forEach((_, at) => holes.uniform() < 0.01 && (genotypes.calls[at] = -1));
    return sampleOf(genotypes, 0.7);
  };

  test("agrees with the plain sampler on the conditionals of a real panel", () => {
    const sample = panel();
    for (let seed = 0; seed < 4; seed++) {
      const labels = drawUnmixedLabels(seededRng(seed), sample, 4);
      const [tuned, plain] = [PanelChains, PlainUnmixedChains].map((Sampler) => {
        const chains = new Sampler(sample, 4, 1, seededRng(seed));
        chains.setLabels(0, labels);
        chains.setPower(0, 0.03);
        chains.sweep();
        return chains.ancestry(0).subarray(0, 4);
      });
      // Rounding in a product of 5,000 single-precision factors stays below 5,000 · 6 · 10⁻⁸.
      plain.forEach((share, j) => expect(Math.abs(tuned[j] - share)).toBeLessThan(0.03 * 3e-4));
    }
  });

  test("gives the same chain whatever it remembers", () => {
    const run = (sample, seed) => {
      const chains = unmixedChains(sample, 3, 2, seededRng(seed));
      expect(chains).toBeInstanceOf(PanelChains);
      chains.setPower(1, 0.005);
      return tabulate(5, () => {
        chains.sweep();
        return [chains.ancestry(1), chains.logLikelihood(1)];
      });
    };
    const used = panel();
    run(used, 2);
    run(used, 1);
    expect(run(used, 1)).toEqual(run(panel(), 1));
  });
});

test("the search finds seven populations of a panel, which single moves cannot separate", () => {
  const design = { ...snps, individuals: 105, loci: 1300, k: 7, fst: 0.25 };
  const { genotypes, ancestry } = simulateGenotypes(seededRng(3), design);
  const { labels } = findAtoms(sampleOf(genotypes, 1), seededRng(4));
  const truth = Uint8Array.from(ancestry, argMax);
  expect(canonicalPartition(labels)).toEqual(canonicalPartition(truth));
});
