import { describe, expect, test } from "vitest";
import { asPlainData } from "../../figures/edits";
import { figure, figuresOf, svgOf, table, tablesOf, textsOf } from "../../../../testing/figures";
import { evenlySpaced } from "../../../numerics/arrays";
import { parseOptions } from "../../../options";
import type { FitCheck } from "../../../spatial/checks/envelope";
import { rectangleWindow } from "../../../spatial/window";
import type { Report } from "../../report";
import { straussOptions } from "../options";
import type { RadiusRow, StraussResult } from "../result";
import { straussReport } from ".";

const summary = (mean: number, sd: number) => ({
  mean,
  sd,
  lower: mean - 2 * sd,
  upper: mean + 2 * sd,
  ess: 1234.4,
});

const check = (name: FitCheck["name"], changes: Partial<FitCheck> = {}): FitCheck => ({
  name,
  r: [1, 2, 3],
  observed: [0.5, 1.25, 3],
  central: [0.6, 1.5, 2.9],
  lower: [0, 1, 2],
  upper: [1, 2, 4],
  pValue: 0.4,
  departure: null,
  blankBecause: null,
  ...changes,
});

const radius = (at: number, width: number, probability: number, factor = 1): RadiusRow => ({
  radius: at,
  width,
  probability,
  closePairs: 3,
  logBayesFactor: Math.log(factor),
  standardError: 0.02,
});

/** A fit in a square of side 100 × `scale`. */
function reportOf(changes: Partial<StraussResult> = {}, scale = 1, unit: string | null = "m") {
  const points = { x: [scale, 99 * scale], y: [99 * scale, scale] };
  const pattern = {
    x: Float64Array.from(points.x),
    y: Float64Array.from(points.y),
    window: rectangleWindow(0, 100 * scale, 0, 100 * scale),
    windowIsEstimated: false,
    unit,
  };
  const beta = 0.02 / scale ** 2;
  const chain = { beta: evenlySpaced(beta / 2, 2 * beta, 50), gamma: evenlySpaced(0.4, 0.1, 50) };
  return straussReport(pattern, parseOptions(straussOptions, {}), {
    points: 71,
    closePairs: 0,
    radius: 7.5 * scale,
    betaMax: 3 * beta,
    beta: summary(beta, beta / 5),
    gamma: summary(0.2, 0.05),
    correlation: -0.6,
    sampler: "exchange",
    exactness: "mcmc",
    approximateBecause: null,
    innerSteps: null,
    converged: true,
    iterations: 20_000,
    acceptance: 0.3,
    hopelessShare: 0.01,
    logBayesFactor: 3.47,
    logBayesFactorError: 0.03,
    radii: [],
    clustered: false,
    pseudolikelihood: null,
    chains: [chain, chain],
    checks: [check("L"), check("G"), check("F"), check("pairCorrelation")],
    simulated: points,
    warnings: [],
    ...changes,
  });
}

const seriesOf = (report: Report, id: string) =>
  figure(report, id).option.series as { name?: string; data: unknown[] }[];

describe("the headline", () => {
  test("gives strength, range and the Bayes factor with its prior", () => {
    expect(reportOf().headline).toBe(
      "The points repel each other strongly within 7.5 m: each neighbour that close makes a " +
        "point γ = 0.2 times as likely (95% interval 0.1 to 0.3). The Bayes factor against " +
        "complete spatial randomness is 32, with β at most 0.06 per m².",
    );
  });

  test.each([
    ["a small Bayes factor", { logBayesFactor: 0.5 }],
    ["an interval that reaches 1", { gamma: summary(0.79, 0.1) }],
    ["that interval alone", { gamma: summary(0.79, 0.1), logBayesFactor: null }],
    [
      "one good radius among many",
      { logBayesFactor: null, radii: [radius(7.5, 1, 0.5, 10), radius(13, 10, 0.5)] },
    ],
  ])("claims no repulsion on %s", (_, changes) => {
    expect(reportOf(changes).headline).toMatch(/^The data give no clear evidence of repulsion/);
  });

  test("tells a weak but certain repulsion from none", () => {
    expect(reportOf({ gamma: summary(0.975, 0.004) }).headline).toMatch(/weakly.*0\.967 to 0\.983/);
  });

  test("states a Bayes factor that would overflow, and one that favours randomness", () => {
    expect(reportOf({ logBayesFactor: 2303 }).headline).toContain("is about 10¹⁰⁰⁰,");
    expect(reportOf({ logBayesFactor: -Math.log(8) }).headline).toContain(
      "favoured over repulsion by a Bayes factor of 8,",
    );
  });

  test("claims nothing from two points, whatever the Bayes factor", () => {
    expect(reportOf({ points: 2 }).headline).toMatch(/^With only 2 points, repulsion cannot be/);
  });

  test("never calls a clustered pattern random", () => {
    const { headline, trust } = reportOf({ clustered: true, logBayesFactor: -3.66 });
    expect(headline).toMatch(/is clustered.*does not apply/);
    expect(headline + trust.text).not.toMatch(/random/i);
  });
});

test("trust gives the label, its reason, the sample sizes and the check of fit", () => {
  expect(reportOf().trust.text).toMatch(/exact auxiliary.*1,234 for β.*check of fit passed/);
  expect(reportOf({ checks: [] }).trust.text).toContain("not checked");
  const { trust } = reportOf({
    exactness: "approximate",
    approximateBecause: "The pattern is too dense.",
    converged: false,
    checks: [check("L"), check("G", { pValue: 0.002, departure: "above" })],
  });
  expect(trust).toMatchObject({ exactness: "approximate", converged: false });
  expect(trust.text).toMatch(/approximate\. The pattern is too dense\..*did not converge/);
  expect(trust.text).toContain("failed: the data leave the envelope for G (p = 0.002).");
});

test("a blank check gives its reason and no figure, and does not count as passed", () => {
  const none = [null, null, null];
  const curves = { observed: none, central: none, lower: none, upper: none };
  const blank = check("G", { ...curves, pValue: null, blankBecause: "All lie near the edge." });
  const report = reportOf({ checks: [blank] });
  expect(figure(report, "check-g")).toBeUndefined();
  expect(table(report, "checks").rows).toEqual([["G", null, "All lie near the edge."]]);
  expect(report.trust.text).toContain("could not be checked");
});

test("a curve too short to draw still gives the reason for its blanks", () => {
  const short = check("G", { observed: [0, null, null], blankBecause: "All lie near the edge." });
  expect(table(reportOf({ checks: [short] }), "checks").rows[0][2]).toContain("near the edge");
});

test("L is drawn less r, with a gap where it is undefined", () => {
  const report = reportOf({ checks: [check("L", { observed: [0.5, null, 3.25] })] });
  const data = seriesOf(report, "check-l").find(({ name }) => name === "Data")!.data;
  expect(data.flat()).toEqual([1, -0.5, 2, "-", 3, 0.25]);
});

test("dots mark where the data leave the envelope", () => {
  const report = reportOf({ checks: [check("G", { observed: [1, 0.9, 5], departure: "both" })] });
  expect(seriesOf(report, "check-g").at(-1)!.data.flat()).toEqual([2, 0.9, 3, 5]);
});

test("radii of equal probability get bars of equal area", () => {
  const report = reportOf({ radii: [radius(2.5, 4, 0.5), radius(7.5, 8, 0.5)] });
  const [{ data }] = seriesOf(report, "posterior-of-radius");
  expect([1, 2, 6, 7].flatMap((at) => data[at])).toEqual([
    0, 0.125, 4, 0.125, 4, 0.0625, 12, 0.0625,
  ]);
  expect(figure(report, "posterior-of-radius").caption).toContain("conditional on the mode, 7.5 m");
});

test("the prior's bound is drawn, unless it would squash the posterior", () => {
  const [, bound] = seriesOf(reportOf(), "posterior-of-beta");
  expect(bound.data).toEqual([
    [0.06, 0],
    [0.06, expect.any(Number)],
  ]);
  const wide = reportOf({ betaMax: 50 });
  expect(seriesOf(wide, "posterior-of-beta")).toHaveLength(1);
  expect(figure(wide, "posterior-of-beta").caption).toContain("up to 50, far beyond the plot");
});

test("the methods cite what was used, and nothing else", () => {
  const authors = (changes: Partial<StraussResult>) =>
    reportOf(changes).citations.map((citation) => citation.split(" ")[0]);
  expect(authors({})).toEqual(["Berthelsen", "Huber", "Kendall", "Murray", "Myllymäki"]);
  expect(authors({ sampler: "pomm", checks: [] })).toEqual(["Berthelsen", "Huber", "Kendall"]);
  expect(authors({ sampler: "approximate", checks: [] })).toEqual([
    "Berthelsen",
    "Liang",
    "Murray",
  ]);
});

test("β of any size keeps its digits, and a unit stays text", () => {
  const report = reportOf({}, 1e5, "{a|b}");
  expect(report.headline).toMatch(/750,000 \{a\|b\}.*6 × 10⁻¹² per/);
  expect(textsOf(figure(report, "posterior-of-beta"))).toContain(
    "Base density, β (× 10⁻¹² per {a|b}²)",
  );
});

test.each([
  ["a full report", { radii: [radius(7.5, 1, 0.7), radius(8.5, 1, 0.3)] }],
  ["that of a chain that never moved", { chains: [{ beta: [1, 1], gamma: [1, 1] }], betaMax: 3 }],
])("%s is JSON with distinct ids, square tables and drawable figures", (_, changes) => {
  const report = reportOf(changes, 1, null);
  expect(JSON.parse(JSON.stringify(report))).toEqual(asPlainData(report));
  const ids = [...figuresOf(report), ...tablesOf(report)].map(({ id }) => id);
  expect([...new Set(ids)]).toEqual(ids);
  for (const { columns, rows } of tablesOf(report)) {
    for (const cells of rows) expect(cells).toHaveLength(columns.length);
  }
  const drawn = figuresOf(report).map(svgOf).join();
  expect(drawn + JSON.stringify(report)).not.toMatch(/NaN|Infinity/);
});
