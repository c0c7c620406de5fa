import { expect, test } from "vitest";
import { conduct } from "../../testing/conduct";
import { allAllocations, genotypesFrom, logEvidenceOf } from "../../testing/enumeration";
import { MAX_Z } from "../../testing/goodness-of-fit";
import { mapOf } from "../../testing/lattice-enumeration";
import { lattice } from "./lattice";
import { mixture } from "./mixture";
import { pooled } from "./mixture/pooled";
import { structure } from "./structure";

// Each truth is an enumeration, the same as in the analysis's own tests.

function expectNear(found: number, error: number, truth: number): void {
  expect(Math.abs(found - truth)).toBeLessThanOrEqual(MAX_Z * error + 1e-6);
}

test("longer rungs give the evidence with the smaller error of their length", async () => {
  const genotypes = genotypesFrom(["00 00", "11 1?", "0? 1?"]);
  const settings = { k: "2", method: "ti", samples: "500" };
  const [first] = (await conduct(structure, genotypes, settings)).evidence;
  const [more] = (await conduct(structure, genotypes, settings, 1, { samples: "4500" })).evidence;
  expect(more.sweeps).toBe(21 * (100 + 4500));
  // A third, but for the noise in an estimated error.
  expect(more.standardError).toBeLessThan(first.standardError / 2);
  expectNear(more.logEvidence, more.standardError, logEvidenceOf(allAllocations(genotypes, 2, 0)));
});

test.each(["subsets", "cells"])("more draws by %s stay exact", async (method) => {
  const values = Float64Array.of(1.1, 1.9, 2.3, 2.3, 4.8, 5.6, 6, 9.5);
  const data = { name: "y", values, lines: Int32Array.from(values.keys()), missing: 0 };
  const settings = { components: "2", method, at: "2", draws: "200" };
  const [fit] = (await conduct(mixture, data, settings, 1, { draws: "600" })).fits;
  expect(fit).toMatchObject({ draws: 600, exactness: "exact" });
  expectNear(fit.logEvidence, fit.standardError, -22.985313);
  expectNear(fit.density[0].value, fit.density[0].standardError, 0.177637);
});

test("evidences are pooled on their own scale, in proportion to their draws", () => {
  const part = (evidence: number, draws: number, standardError: number) => ({
    method: "cells" as const,
    logEvidence: Math.log(evidence),
    standardError,
    draws: Array.from({ length: draws }, () => []),
  });
  // (2 ± 0.2)/4 + 3(4 ± 0.2)/4.
  const { logEvidence, standardError } = pooled(part(2, 1, 0.1), part(4, 3, 0.05));
  expect(logEvidence).toBeCloseTo(Math.log(3.5), 12);
  expect(standardError).toBeCloseTo(Math.hypot(0.05, 0.15) / 3.5, 12);
});

test("longer chains on a map reach the new effective size", async () => {
  const settings = { noField: "true", effectiveDraws: "100" };
  const map = mapOf("001 011 221");
  const { beta } = await conduct(lattice, map, settings, 1, { effectiveDraws: "600" });
  expect(beta.ess).toBeGreaterThanOrEqual(600);
  expectNear(beta.mean, 0.401222 / Math.sqrt(beta.ess), 0.703538);
});
