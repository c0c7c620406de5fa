import { expect, test } from "vitest";
import type { Analysis, AnalysisResult } from "../../core/analyses/analysis";
import { weigh, weighingTable, type ModelEvidence } from "../../core/analyses/bayes-factors";
import { mixture } from "../../core/analyses/mixture";
import { pca } from "../../core/analyses/pca";
import { strauss } from "../../core/analyses/strauss";
import { structure } from "../../core/analyses/structure";
import { parseOptions, type Settings } from "../../core/options";
import { rectangleWindow } from "../../core/spatial/window";
import { conduct } from "../../testing/conduct";
import { allAllocations, genotypesFrom, logEvidenceOf, logTotal } from "../../testing/enumeration";
import { weighRuns, type LoadedRun } from "./weigh-runs";
import { optionsOf } from "./work";

const ROWS = ["11 12", "11 22", "22 11"];

function stored(runId: number, analysis: Analysis, data: unknown, result: object): LoadedRun {
  const finished = { run: { runId, seed: runId }, result: result as AnalysisResult };
  return { work: { analysis, data, options: parseOptions(optionsOf(analysis), {}) }, finished };
}

async function run(runId: number, analysis: Analysis, data: unknown, settings: Settings) {
  const result = await conduct(analysis, data, settings, runId);
  return stored(runId, analysis, data, JSON.parse(JSON.stringify(result)));
}

function weighed(...sides: Partial<ModelEvidence>[][]) {
  const plain = { name: "K = 2", logEvidence: 0, standardError: 0, converged: true };
  const [first, second] = sides.map((models, at) => ({
    runId: at + 1,
    seed: at,
    evidence: { models: models.map((model) => ({ ...plain, ...model })) },
  }));
  return weigh(first, second);
}

test("admixture against none gives the ratio of enumerated evidences, overall and for each K", async () => {
  const exact = { k: "1-2", method: "exact" };
  const weighing = weighRuns(
    await run(1, structure, genotypesFrom(ROWS), { ...exact, model: "admixture", alpha: "0.5" }),
    await run(2, structure, genotypesFrom(ROWS), exact),
  );
  const [mixed, unmixed] = [0.5, 0].map((alpha) =>
    [1, 2].map((k) => logEvidenceOf(allAllocations(genotypesFrom(ROWS), k, alpha))),
  );
  expect(weighingTable(weighing, [1, 2])!.rows).toEqual([
    ["Overall", expect.closeTo(logTotal(mixed) - logTotal(unmixed), 9), 0, "yes"],
    ["K = 1", expect.closeTo(0, 9), 0, "yes"],
    ["K = 2", expect.closeTo(mixed[1] - unmixed[1], 9), 0, "yes"],
  ]);
  expect(weighing.warnings).toEqual([]);
});

test("a run's models are averaged, not summed", () => {
  const { bayesFactor, warnings } = weighed(
    [{ name: "K = 1", logEvidence: Math.log(10) }, { logEvidence: Math.log(2) }],
    [{ logEvidence: Math.log(3) }],
  );
  expect(bayesFactor!.logBayesFactor).toBeCloseTo(Math.log(2), 12);
  expect(warnings).toEqual([expect.stringContaining("averages its evidence over K = 1 and K = 2")]);
});

test("errors add in quadrature, and an imprecise runner-up counts", () => {
  const simple = weighed([{ standardError: 0.3 }], [{ standardError: 0.4 }]);
  expect(simple.bayesFactor!.standardError).toBeCloseTo(0.5, 12);
  // By the delta method this would be 0.02, though the runner-up may well be the best.
  const close = weighed([{}, { name: "K = 3", logEvidence: -5, standardError: 3 }], [{}]);
  expect(close.bayesFactor!.standardError).toBeGreaterThan(0.5);
});

test.each([
  [{ logEvidence: -6 }, "very strong support to the model of run 2"],
  [{ logEvidence: 6, standardError: 1 }, "give strong support to the model of run 1"],
  [{ logEvidence: 6, standardError: 3 }, "not precise enough"],
  [{ logEvidence: 0.5, standardError: 0.1 }, "hardly tell"],
  [{ logEvidence: 60, converged: false }, "No verdict"],
])("the verdict on %o allows for its error", (model, words) => {
  const { headline, warnings } = weighed([model], [{}]);
  expect(headline).toContain(words);
  expect(warnings).toHaveLength("converged" in model ? 1 : 0);
});

test("Strauss runs that are each level with randomness differ by their priors on β", () => {
  const [x, y] = [Float64Array.of(1, 2, 3), Float64Array.of(1, 3, 2)];
  const pattern = { x, y, window: rectangleWindow(0, 4, 0, 4) };
  const level = { radius: 1, logBayesFactor: 0, logBayesFactorError: 0, converged: true };
  const [narrow, wide] = [0.25, 40].map((betaMax, at) =>
    stored(at + 1, strauss, pattern, { ...level, betaMax }),
  );
  const { bayesFactor, warnings } = weighRuns(narrow, wide);
  // The share of ∫ β³ exp(−16β) dβ that lies below 0.25 is P(Poisson(4) > 3).
  const share = 1 - Math.exp(-4) * (1 + 4 + 8 + 32 / 3);
  expect(bayesFactor!.logBayesFactor).toBeCloseTo(Math.log((share * 40) / 0.25), 9);
  expect(warnings).toEqual([expect.stringContaining("--beta-max 0.25 and 40")]);
});

test("there is no factor across data, readings or analyses, nor from a bound", async () => {
  const genotypes = genotypesFrom(ROWS);
  const plain = await run(1, structure, genotypes, { k: "1" });
  const bound = { k: "2", model: "admixture", method: "variational" };
  const [raw, logged] = [Float64Array.of(1, 2, 4), Float64Array.of(1, 2, 4).map(Math.log)].map(
    (values, at) => stored(at + 1, mixture, { values }, {}),
  );
  const axes = stored(2, pca, genotypes, {});
  const cases: [LoadedRun, LoadedRun, string][] = [
    [plain, await run(2, structure, genotypesFrom(ROWS.slice(1)), { k: "1" }), "data differ"],
    [raw, logged, "read differently"],
    [plain, await run(2, structure, genotypes, bound), "Run 2 has only a lower bound"],
    [plain, axes, "different questions"],
    [axes, axes, "does not compute an evidence"],
  ];
  for (const [first, second, reason] of cases) {
    expect(weighRuns(first, second)).toMatchObject({
      bayesFactor: null,
      headline: expect.stringContaining(reason),
    });
  }
});
