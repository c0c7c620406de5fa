import { expect, test } from "vitest";
import { structure } from "../../core/analyses/structure";
import { simulateGenotypes } from "../../core/genetics/simulate";
import { seededRng } from "../../core/numerics/random";
import { loadOptions } from "../../core/options";
import { forecastOf } from "./forecast";

const told = (seconds, secondsIfSlow, threads) =>
  forecastOf({ analysis: { forecast: () => ({ seconds, secondsIfSlow }) } }, threads);

test("only a long run is announced, in round figures for the cores in use", () => {
  expect(forecastOf({ analysis: {} }, 1)).toBeNull();
  expect(told(30, 900, 4)).toBeNull();
  expect(told(37, 37, 1)).toBe("Expect roughly 40 seconds on 1 core.");
  expect(told(500, 30_000, 2)).toBe(
    "Expect roughly 4 minutes on 2 cores, or up to 4 hours if it is slow to converge.",
  );
});

test("the forecast for structure follows the work that is asked for", async () => {
  const design = { individuals: 50, loci: 20, alleles: 4, ploidy: 2, k: 2, lambda: 1, alpha: 0 };
  const { genotypes } = simulateGenotypes(seededRng(1), design);
  const forecast = async (settings) =>
    structure.forecast(genotypes, await loadOptions(structure.options, settings, []));
  const ti = await forecast({ method: "ti" });
  expect((await forecast({ method: "ti", rungs: "42" })).seconds).toBeCloseTo(2 * ti.seconds, 9);
  expect((await forecast({ k: "1" })).seconds).toBe(0);
  const [plain, admixed] = [await forecast({}), await forecast({ model: "admixture" })];
  expect(admixed.seconds).toBeGreaterThan(10 * plain.seconds);
  expect(plain.secondsIfSlow).toBeGreaterThan(plain.seconds);
});
