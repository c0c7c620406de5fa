import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { conduct } from "../../../../testing/conduct";
import { allAllocations, genotypesFrom, logEvidenceOf } from "../../../../testing/enumeration";
import { readDataset } from "../../../formats";
import { simulateGenotypes } from "../../../genetics/simulate";
import { seededRng } from "../../../numerics/random";
import { parseOptions } from "../../../options";
import { structure } from "..";
import { sandwichWarnings } from "../report/sandwich";
import { verdictOn } from "./sandwich";

const bytes = readFileSync("resources/examples/nancycats.str");
const cats = (await readDataset([{ name: "data", bytes }], { reading: {} })).data;
const tiny = genotypesFrom(["00 00", "11 1?", "0? 1?"]);
const design = { individuals: 24, loci: 12, alleles: 5, ploidy: 2, k: 2, lambda: 1, alpha: 0 };
const twoPopulations = simulateGenotypes(seededRng(1), design).genotypes;

describe("--compare", () => {
  test("gives the closed-form values of nancycats at K = 1", async () => {
    const { comparison, warnings } = await conduct(structure, cats, { k: "1", compare: "true" });
    expect(comparison.rows).toEqual([
      {
        k: 1,
        logHarmonicMean: expect.closeTo(-7893.4484, 3),
        meanLogLikelihood: expect.closeTo(-7711.7433, 3),
        logLikelihoodVariance: expect.closeTo(49.5786, 3),
        maximumLogLikelihood: expect.closeTo(-7662.1749, 3),
        maximumSettled: true,
        parameters: 99,
        lK: expect.closeTo(15473.065, 2),
        aic: expect.closeTo(15522.35, 2),
        bic: expect.closeTo(15865.688, 2),
        dicS: expect.closeTo(15522.624, 2),
        dicG: expect.closeTo(15522.644, 2),
      },
    ]);
    expect(warnings).toEqual([expect.stringContaining("three consecutive values of K")]);
  });

  test.each([0, 0.5])(
    "has a harmonic mean near the evidence of tiny data at α = %f",
    async (alpha) => {
      const model = alpha === 0 ? {} : { model: "admixture", alpha: String(alpha) };
      const settings = { k: "2", compare: "true", replicates: "4", replicateSamples: "2000" };
      const [row] = (await conduct(structure, tiny, { ...settings, ...model })).comparison.rows;
      // 1/likelihood has a coefficient of variation under 1 here, so 8,000 draws give about ± 0.015.
      const truth = logEvidenceOf(allAllocations(tiny, 2, alpha));
      expect(Math.abs(row.logHarmonicMean - truth)).toBeLessThan(0.06);
    },
  );

  test("finds two clear populations, reports them as heuristics and leaves the evidence alone", async () => {
    const plain = { k: "1-3", budget: "2000" };
    const settings = { ...plain, compare: "true", replicates: "5", replicateSamples: "200" };
    const result = await conduct(structure, twoPopulations, settings);
    expect(result.evidence).toEqual((await conduct(structure, twoPopulations, plain)).evidence);
    const { evanno, puechmaille, best } = result.comparison;
    expect(evanno.rows.map((row) => row.replicates)).toEqual([5, 5, 5]);
    expect([evanno.best, puechmaille.estimates.medMeaK, best.bic]).toEqual([2, 2, 2]);

    const options = parseOptions(structure.options, settings);
    const { sections, citations } = structure.report(twoPopulations, options, result);
    const section = sections.find(({ title }) => title.startsWith("Heuristics"));
    expect(section.figures.map(({ id }) => id)).toContain("delta-k");
    expect(section.tables[1].rows).toContainEqual(["BIC", 2, "heuristic", "smallest"]);
    expect(citations.join()).toMatch(/Evanno.*Puechmaille/);
  });
});

describe("with correlated frequencies", () => {
  const correlated = { frequencies: "correlated", fPrior: "0.3,0.2", budget: "2000" };

  test("--compare runs chains at K = 1 too", async () => {
    const settings = { ...correlated, k: "1", compare: "true", replicates: "4" };
    const { comparison } = await conduct(structure, tiny, settings);
    expect(comparison.evanno.rows[0].sd).toBeGreaterThan(0);
    // The allele counts are 3 and 2 at one locus, and 2 and 2 at the other.
    expect(comparison.rows[0].maximumLogLikelihood).toBeCloseTo(
      3 * Math.log(3 / 5) + 2 * Math.log(2 / 5) + 4 * Math.log(1 / 2),
    );
  });

  test("--sandwich holds the automatic estimate", async () => {
    const { sandwich } = await conduct(structure, tiny, {
      ...correlated,
      k: "1",
      sandwich: "true",
    });
    expect(sandwich).toMatchObject({ closed: true, verdict: "inside" });
    expect(sandwich.drifts).toHaveLength(2);
  });
});

describe("--sandwich", () => {
  test.each([{}, { model: "admixture", alpha: "0.5" }, { model: "admixture" }])(
    "with %o brackets the exact evidence of a twin",
    async (model) => {
      const settings = { k: "1", sandwich: "true", ...model };
      const { sandwich, warnings } = await conduct(structure, tiny, settings);
      expect(sandwich).toMatchObject({ k: 2, closed: true, estimate: { exactness: "exact" } });
      expect(sandwich.estimate.logEvidence).toBeGreaterThan(sandwich.lower);
      expect(sandwich.estimate.logEvidence).toBeLessThan(sandwich.upper);
      expect(warnings).toEqual([]);
    },
  );

  test("holds the automatic estimate, which is of the twin and not of the data", async () => {
    const settings = { k: "2", sandwich: "true" };
    const { sandwich, evidence } = await conduct(structure, twoPopulations, settings);
    expect(sandwich).toMatchObject({ closed: true, verdict: "inside" });
    expect(sandwich.estimate.exactness).toBe("mcmc");
    expect(Math.abs(sandwich.estimate.logEvidence - evidence[0].logEvidence)).toBeGreaterThan(2);

    const tooLow = [{ ...evidence[0], logEvidence: evidence[0].logEvidence - 10 }];
    expect(sandwichWarnings(sandwich, evidence)).toEqual([]);
    expect(sandwichWarnings(sandwich, tooLow)).toEqual([expect.stringContaining("is too low")]);
  });

  test("catches thermodynamic integration on too few rungs", async () => {
    const settings = { k: "2", sandwich: "true", method: "ti", rungs: "2" };
    const { sandwich, warnings } = await conduct(structure, twoPopulations, settings);
    expect(sandwich.verdict).toBe("below");
    expect(warnings.join()).toContain("may be wrong on your data too");
  });

  test("says when the bracket is too wide to test anything", async () => {
    const settings = { k: "1", sandwich: "true", sandwichSteps: "2" };
    const { sandwich, warnings } = await conduct(structure, twoPopulations, settings);
    expect(sandwich).toMatchObject({ closed: false, verdict: "inside" });
    expect(warnings.join()).toContain("Raise --sandwich-steps");
  });

  test("allows an estimate three of its standard errors", () => {
    const verdicts = [-0.4, -0.2, 1.2, 1.4].map((logEvidence) =>
      verdictOn({ logEvidence, standardError: 0.1 }, { lower: 0, upper: 1 }),
    );
    expect(verdicts).toEqual(["below", "inside", "inside", "above"]);
  });
});

test.each([
  [genotypesFrom(["00", "00"]), { compare: "true" }, "nothing to work on"],
  [cats, { sandwich: "true", method: "exact", k: "1" }, "at most 18 individuals"],
  [cats, { sandwich: "true", method: "variational", model: "admixture" }, "no estimate to check"],
])("refuses what it cannot do (%#)", async (genotypes, settings, cause) => {
  await expect(conduct(structure, genotypes, settings)).rejects.toThrow(cause);
});
