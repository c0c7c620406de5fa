import { describe, expect, test } from "vitest";
import { asPlainData } from "../../figures/edits";
import { figure, figuresOf, table, tablesOf, textsOf } from "../../../../testing/figures";
import { groupsOf } from "../../../mixtures/model";
import { priorFor, standardise } from "../../../mixtures/prior";
import { summariseDraws } from "../../../mixtures/summary";
import { tabulate } from "../../../numerics/arrays";
import { seededRng } from "../../../numerics/random";
import { parseOptions } from "../../../options";
import { mixtureOptions } from "../options";
import type { MixtureFit } from "../result";
import { mixtureReport } from ".";

/** Thirty values around each of 10, 20 and 30. */
const VALUES = tabulate(90, (at) => 10 * (1 + Math.floor(at / 30)) + ((at % 30) - 14.5) / 10);

type FitSketch = Partial<MixtureFit> & { size: number };

const sketch = (size: number, probability: number, changes: Partial<MixtureFit> = {}) => ({
  size,
  components: size,
  probability,
  logEvidence: Math.log(probability) - 100,
  ...changes,
});

function reportOf(
  sketches: FitSketch[],
  { settings = {}, name = "length", inUnits = (value: number) => value } = {},
) {
  const values = Float64Array.from(VALUES, inUnits);
  const data = { name, values, lines: Int32Array.from(VALUES, (_, at) => 2 * at + 2), missing: 3 };
  const prior = priorFor(values);
  const sample = standardise(values, prior);
  const fits = sketches.map(({ size, ...changes }): MixtureFit => {
    const labels = Uint8Array.from(VALUES, (_, at) => Math.min(size - 1, Math.floor(at / 30)));
    const draw = groupsOf(sample, { labels, slots: tabulate(size, () => 0) });
    const model = { kind: "fixed", components: size } as const;
    const request = { at: [inUnits(20)], batches: null };
    return {
      ...summariseDraws(
        sample,
        model,
        tabulate(400, () => draw),
        request,
        seededRng(1),
      ),
      logEvidence: -100,
      standardError: 0,
      probability: 1,
      probabilityError: 0,
      exactness: "exact",
      method: size === 1 ? "closed-form" : "cells",
      converged: true,
      inexactBecause: null,
      draws: 400,
      rejection: null,
      bridge: null,
      ...changes,
    };
  });
  const options = parseOptions(mixtureOptions, settings);
  return mixtureReport(data, options, { count: 90, prior, fits, warnings: [] });
}

const THREE = [sketch(1, 1e-9), sketch(2, 0.02), sketch(3, 0.98)];

describe("the headline", () => {
  test("gives the whole posterior, the groups, and the chance of more", () => {
    expect(reportOf(THREE).headline).toMatch(
      /^The data point to 3 groups \(posterior probability 98%\); 2 groups have 2.0% and 1 group has under 0.1%. With 3 groups, the means \(and shares\) are 10 \(3.%\), 20 \(3.%\) and 30 \(3.%\). More than 3 groups may fit better still.$/,
    );
  });

  test("does not overstate a split posterior", () => {
    const { headline } = reportOf([sketch(1, 0.1), sketch(2, 0.6), sketch(3, 0.3)]);
    expect(headline).toContain("do not settle the number of groups, but lean towards 2 groups");
    expect(headline).not.toContain("More than");
  });
});

test("groups that trade places are flagged, and not described", () => {
  const withEmptyGroup = reportOf([sketch(4, 1)], { settings: { components: "4" } });
  expect(withEmptyGroup.headline).toContain("Groups 1, 2, 3 and 4 have overlapping means");
  expect(table(withEmptyGroup, "groups").caption).toContain("trade places");
  expect(table(reportOf(THREE), "groups").caption).not.toContain("trade places");
});

test("a single fit is given no probability", () => {
  const report = reportOf([sketch(2, 1)], { settings: { components: "2" } });
  expect(report.headline).toMatch(/^A model with 2 groups was fitted.*to compare them.$/);
  expect(table(report, "evidence").rows).toEqual([[2, -100, 0, "exact", "rejection over cells"]]);
  expect(figuresOf(report).map(({ id }) => id)).toEqual(["density-2"]);
  expect(report.trust.converged).toBe(true);
});

test("a partial result says what is missing", () => {
  const report = reportOf([sketch(1, 1)]);
  expect(report.headline).toContain("There is no fit yet for 2 and 3 groups.");
  expect(report.trust.converged).toBe(false);
  expect(reportOf([]).headline).toBe("No model has been fitted yet.");
});

test("each fit keeps its own label, and the weakest labels the run", () => {
  const fallback = sketch(3, 0.98, {
    exactness: "mcmc",
    method: "particles",
    converged: false,
    inexactBecause: "The budget ran out.",
    bridge: { logEvidence: -100.5, standardError: 0.1 },
  });
  const { trust, citations } = reportOf([THREE[0], THREE[1], fallback]);
  expect(trust).toMatchObject({ exactness: "mcmc", converged: false });
  expect(trust.text).toContain("The estimates for 3 groups did not converge");
  expect(trust.text).toContain("For 2 groups, the draws are exact");
  expect(trust.text).toMatch(/For 3 groups, [^.]* not exact. The budget ran out./);
  const authors = (list: string[]) => list.map((citation) => citation.split(" ")[0]);
  expect(authors(citations)).toEqual(["Fearnhead", "Mukhopadhyay", "Wang"]);
  expect(reportOf(THREE).trust).toMatchObject({ exactness: "exact", converged: true });
  expect(authors(reportOf(THREE).citations)).toEqual(["Mukhopadhyay"]);
});

test("a log scale is suggested only where it can be taken", () => {
  expect(reportOf(THREE).trust.text).toContain("a log scale may help");
  expect(reportOf(THREE, { name: "ln(length)" }).trust.text).not.toContain("log scale");
  expect(reportOf(THREE, { inUnits: (value) => value - 20 }).trust.text).not.toContain("log scale");
});

test("a Dirichlet-process fit reports the posterior within it", () => {
  const componentCount = [0.005, 0.695, 0.3].map((probability, at) => ({
    components: at + 1,
    probability,
    standardError: 0.01,
  }));
  const report = reportOf([{ size: 2, maxComponents: 3, componentCount }], {
    settings: { maxComponents: "3", alphaPrior: "10,0.5" },
  });
  expect(report.headline).toContain("3 groups have 30% and 1 group has 0.5%.");
  expect(report.trust.converged).toBe(true);
  expect(table(report, "number-of-groups").rows[1]).toEqual([2, 0.695, 0.01]);
  expect(table(report, "groups").title).toBe("Estimates given 2 groups");
  expect(figuresOf(report).map(({ id }) => id)).toEqual(["posterior-of-k", "density-at-most-3"]);
  expect(report.methods).toContain("α ~ Gamma(shape 10, rate 0.5)");
});

test("tables are rectangular, and memberships name the file's lines", () => {
  const report = reportOf(THREE);
  const tables = tablesOf(report);
  for (const { rows, columns } of tables) {
    expect(new Set(rows.map(({ length }) => length))).toEqual(new Set([columns.length]));
  }
  expect(tables.filter(({ key }) => key).map(({ id }) => id)).toEqual([
    "evidence",
    "groups",
    "densities",
  ]);
  expect(table(report, "memberships").rows[45].slice(0, 3)).toEqual([92, 20.05, 2]);
  expect(table(report, "other-groups").rows).toHaveLength(9);
  expect(JSON.parse(JSON.stringify(report))).toEqual(asPlainData(report));
});

test.each([
  ["tiny values", (value: number) => value * 1e-12, "length (× 10⁻¹¹)", "2 × 10⁻¹¹ ("],
  ["huge values", (value: number) => value * 1e12, "length (× 10¹³)", "2 × 10¹³ ("],
  ["values far from zero", (value: number) => 5e6 + value, "length − 5,000,000", "5,000,020 ("],
])("%s stay readable", (_, inUnits, axis, mean) => {
  const report = reportOf(THREE, { inUnits });
  expect(textsOf(figure(report, "density-3"))).toContain(axis);
  expect(report.headline).toContain(mean);
});

test("the column's name stays text", () => {
  const report = reportOf(THREE, { name: "<b>{a|x}\u0007{value}" });
  expect(textsOf(figure(report, "density-3"))).toContain("&lt;b&gt;{a|x} {value}");
});
