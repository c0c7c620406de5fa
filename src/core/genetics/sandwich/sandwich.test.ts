import { describe, expect, test } from "vitest";
import {
  allAllocations,
  genotypesFrom,
  logEvidenceOf,
  logEvidenceOverAlpha,
} from "../../../testing/enumeration";
import { MAX_Z, misfit } from "../../../testing/goodness-of-fit";
import { bracket, forwardEstimate, reverseEstimate, sigmoidPower } from "../../inference/sandwich";
import { evenlySpaced, tabulate } from "../../numerics/arrays";
import { drawCategory } from "../../numerics/distributions";
import { seededRng } from "../../numerics/random";
import { softmax } from "../../numerics/special";
import { mean, sampleVariance } from "../../numerics/statistics";
import { sampleOf } from "../sample";
import { anneal } from "./anneal";
import { drawPriorState, simulateTwin } from "./twin";

const CHAINS = 1000;

function expectMean(draws: number[], truth: number) {
  const standardError = Math.sqrt(sampleVariance(draws) / draws.length);
  expect(Math.abs(mean(draws) - truth)).toBeLessThan(MAX_Z * standardError);
}

/** Log weights both ways, the reverse chains starting from draws of the enumerated posterior. */
function bothWays(genotypes, alpha, steps: number) {
  const [rng, model] = [seededRng(steps), { k: 2, alpha, lambda: 1 }];
  const allocations = allAllocations(genotypes, 2, alpha);
  const posterior = softmax(allocations.map((one) => one.logPrior + one.logLikelihood));
  const exactDraw = () => Uint8Array.from(allocations[drawCategory(rng, posterior)].labels);
  const run = (start, powers) =>
    anneal(sampleOf(genotypes, 1), model, tabulate(CHAINS, start), powers, rng).logWeights;
  return {
    logEvidence: logEvidenceOf(allocations),
    up: run(() => drawPriorState(rng, genotypes, model), evenlySpaced(0, 1, steps + 1)),
    down: run(() => ({ power: 1, alpha, labels: exactDraw() }), evenlySpaced(1, 0, steps + 1)),
  };
}

describe("annealing", () => {
  const six = ["11 11 01", "11 01 11", "01 11 11", "00 00 01", "00 01 00", "00 00 00"];

  // The expectations come from the exact transition matrices over all 64 allocations.
  test.each([
    [1, -27.178587, -21.145112],
    [10, -24.3687, -23.594949],
    [100, -24.012085, -23.934261],
  ])("in %i steps has the exact mean in each direction", (steps, forward, reverse) => {
    const { up, down } = bothWays(genotypesFrom(six), 0, steps);
    expectMean(up, forward);
    expectMean(down, -reverse);
  });

  test.each([
    [0, six],
    [0.3, ["00 0?", "11 11", "0? 00"]],
  ])("at α = %f has weights with mean Z going up and 1/Z going down", (alpha, rows) => {
    const { logEvidence, up, down } = bothWays(genotypesFrom(rows), alpha, 10);
    expectMean(
      up.map((logWeight) => Math.exp(logWeight - logEvidence)),
      1,
    );
    expectMean(
      down.map((logWeight) => Math.exp(logWeight + logEvidence)),
      1,
    );
  });

  test("with a free α has weights with mean Z", () => {
    const genotypes = genotypesFrom(["000 00", "11? 11"]);
    const [rng, model] = [seededRng(3), { k: 2, alpha: "free" as const, lambda: 1 }];
    const starts = tabulate(CHAINS, () => drawPriorState(rng, genotypes, model));
    const powers = tabulate(11, (step) => sigmoidPower(step, 10));
    const { logWeights } = anneal(sampleOf(genotypes, 1), model, starts, powers, rng);
    expectMean(logWeights.map(Math.exp), Math.exp(logEvidenceOverAlpha(genotypes, 2, 20)));
  });
});

// Over twins, the truth is an exact posterior draw only if a reverse weight has mean 1/Z. An
// independent forward weight has mean Z, so their product has mean 1.
test("with correlated frequencies, a twin's weights in both directions agree", () => {
  const original = genotypesFrom(["01 0?", "0? 11"]);
  const rng = seededRng(5);
  const model = { k: 2, alpha: 0, lambda: 1, prior: { mean: 0.3, sd: 0.2 } };
  const products = tabulate(200, () => {
    const { genotypes, truth } = simulateTwin(rng, original, model);
    const logMeanWeight = (start, powers) =>
      forwardEstimate(
        anneal(sampleOf(genotypes, 1), model, tabulate(4, start), powers, rng).logWeights,
      ).logEvidence;
    return Math.exp(
      logMeanWeight(() => drawPriorState(rng, genotypes, model), evenlySpaced(0, 1, 11)) +
        logMeanWeight(() => truth, evenlySpaced(1, 0, 11)),
    );
  });
  expectMean(products, 1);
});

describe("a twin", () => {
  test("keeps the missing copies, the loci with one allele and every list of alleles", () => {
    const original = genotypesFrom(["01 00 2?", "?? 00 ??", "23 0? 01"]);
    const { genotypes } = simulateTwin(seededRng(1), original, { k: 2, alpha: 0, lambda: 0.01 });
    const mask = ({ calls }) => calls.map((call) => Math.min(call, 0));
    expect(mask(genotypes)).toEqual(mask(original));
    expect(genotypes.loci).toEqual(original.loci);
    expect(genotypes.calls).not.toEqual(original.calls);
  });

  test.each([0, 0.5])(
    "at α = %f is drawn with its truth from their joint distribution",
    (alpha) => {
      const original = genotypesFrom(["01 ?0", "?? 1?"]);
      const typed = [...original.calls.keys()].filter((slot) => original.calls[slot] >= 0);
      const outcomes = new Map<string, number>();
      for (let code = 0; code < 2 ** typed.length; code++) {
        const calls = original.calls.slice();
        typed.forEach((slot, bit) => (calls[slot] = (code >> bit) & 1));
        for (const one of allAllocations({ ...original, calls }, 2, alpha, 0.5)) {
          outcomes.set(`${calls} ${one.labels}`, Math.exp(one.logPrior + one.logLikelihood));
        }
      }
      const counts = new Map([...outcomes.keys()].map((outcome) => [outcome, 0]));
      const rng = seededRng(4);
      for (let draw = 0; draw < 10_000; draw++) {
        const { genotypes, truth } = simulateTwin(rng, original, { k: 2, alpha, lambda: 0.5 });
        const outcome = `${genotypes.calls} ${truth.labels}`;
        counts.set(outcome, counts.get(outcome) + 1);
      }
      expect(counts.size).toBe(outcomes.size);
      expect(misfit([...counts.values()], [...outcomes.values()])).toBeLessThan(MAX_Z);
    },
  );
});

test("the bracket spans both estimates and three errors, also when they cross", () => {
  const forward = forwardEstimate([1, 3].map(Math.log));
  expect(forward.logEvidence).toBeCloseTo(Math.log(2));
  expect(forward.standardError).toBeCloseTo(0.5);
  expect(bracket(forward, reverseEstimate([-5, -5]))).toEqual({
    lower: expect.closeTo(Math.log(2) - 1.5),
    upper: expect.closeTo(5),
  });
  expect(bracket(forwardEstimate([1, 1]), reverseEstimate([0, 0]))).toEqual({
    lower: expect.closeTo(0),
    upper: expect.closeTo(1),
  });
});
