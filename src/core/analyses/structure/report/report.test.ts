import { describe, expect, test } from "vitest";
import { asPlainData } from "../../figures/edits";
import { figure, figuresOf, svgOf, table, tablesOf } from "../../../../testing/figures";
import type { Genotypes } from "../../../genetics/genotypes";
import { parseOptions, type Settings } from "../../../options";
import type { Report } from "../../report";
import { structureOptions } from "../options";
import type { Ancestry, EvidenceRow, StructureResult } from "../result";
import { structureReport } from ".";

const data: Genotypes = {
  labels: ["a", "b", "c", "d"],
  populations: ["North", "South", "North", "South"],
  loci: [{ name: "L1", alleles: ["1", "2"] }],
  slots: 1,
  calls: Int16Array.of(0, 1, 0, 1),
};

function row(k: number, probability: number, changes: Partial<EvidenceRow> = {}): EvidenceRow {
  return {
    k,
    logEvidence: -100 + Math.log(probability),
    standardError: k === 1 ? 0 : 0.05,
    probability,
    probabilityError: 0.01,
    exactness: k === 1 ? "exact" : "mcmc",
    converged: true,
    reasons: [],
    estimator: k === 1 ? "closed-form" : "replica-exchange",
    sweeps: 1000,
    riemannBounds: null,
    lowerBound: null,
    ...changes,
  };
}

function ancestry(k: number, labels = data.labels, sites = data.populations): Ancestry {
  const firstShares = [0.6, 0.1, 0.8, 0.3];
  return {
    k,
    individuals: labels.map((label, at) => {
      const first = k === 1 ? 1 : firstShares[at];
      const q = [first, ...Array<number>(k - 1).fill((1 - first) / (k - 1))];
      return { label, population: sites?.[at] ?? null, q };
    }),
  };
}

function reportOf(
  evidence: EvidenceRow[],
  rest: Partial<StructureResult> = {},
  given: Settings = {},
) {
  const options = parseOptions(structureOptions, {
    k: evidence.map(({ k }) => k).join(),
    ...given,
  });
  const ancestries = evidence.map(({ k }) => ancestry(k));
  const result = { evidence, ancestry: ancestries, curves: [], alpha: null, warnings: [], ...rest };
  return structureReport(data, options, result);
}

const threeKs = [row(1, 0.0001), row(2, 0.7), row(3, 0.2999)];

describe("the headline", () => {
  test("quotes no probability that its error could overturn, and names what did not converge", () => {
    const rough = { standardError: 745, probabilityError: 0.5, converged: false };
    expect(reportOf([row(1, 1e-9), row(2, 1, rough)]).headline).toBe(
      "The estimates are too rough to choose K. So far they lean towards 2 populations. The run has not converged at K = 2.",
    );
  });

  test("gives the rivals of a winner that is not certain", () => {
    expect(reportOf(threeKs).headline).toBe(
      "The data do not settle K, but lean towards 2 populations (posterior probability 70%). " +
        "K = 3 has 30%. K = 1 has under 0.1%.",
    );
  });

  test("never claims certainty, and says when the largest K wins", () => {
    expect(reportOf([row(1, 1e-30), row(2, 1e-9), row(3, 1)]).headline).toBe(
      "The data point to 3 populations (posterior probability over 99.9%). " +
        "The other values tried share under 0.1%. Values above 3 may fit better still.",
    );
  });

  test("claims no probability for a single K", () => {
    const report = reportOf([row(2, 1)]);
    expect(report.headline).toContain("K = 2 is −100.00 ± 0.05.");
    expect(report.headline).not.toContain("%");
    expect(figuresOf(report).map(({ id }) => id)).toEqual(["log-evidence", "ancestry-k2"]);
  });
});

describe("trust", () => {
  test("is that of the weakest K", () => {
    expect(reportOf([row(1, 1)]).trust).toMatchObject({ exactness: "exact", converged: true });
    expect(reportOf(threeKs).trust).toMatchObject({ exactness: "mcmc", converged: true });
  });

  test("names each K that did not converge", () => {
    const failed = (reason: string) => ({ converged: false, reasons: [reason] });
    const report = reportOf([
      row(2, 0.4, failed("Raise the budget.")),
      row(3, 0.3, failed("Add rungs.")),
      row(4, 0.2, failed("Raise the budget.")),
      row(5, 0.1),
    ]);
    expect(report.trust.converged).toBe(false);
    expect(report.trust.text).toContain("K = 2 to 4 did not converge.");
    expect(report.methods).toContain("did not converge for K = 2 to 4");
    expect(figure(report, "log-evidence").caption).toContain("Hollow points");
  });
});

test("a partial result says what is missing, and is not called converged", () => {
  const nothing = reportOf([], {}, { k: "1-4" });
  expect(nothing.sections).toEqual([]);
  expect(nothing.trust.converged).toBe(false);

  const some = reportOf([row(1, 0.1), row(2, 0.9)], { ancestry: [] }, { k: "1-5" });
  expect(some.headline).toContain("no estimate yet for K = 3 to 5");
  expect(some.trust.converged).toBe(false);
});

test("error bars span two standard errors", () => {
  expect(figure(reportOf([row(2, 1)]), "log-evidence").option.series).toMatchObject([
    { data: [{ value: -100 }] },
    {
      data: [
        [0, -100.1],
        [0, -99.9],
        [0, "-"],
      ],
    },
  ]);
});

describe("ancestry", () => {
  test("gathers scattered sites, in one order for every K", () => {
    for (const id of ["ancestry-k2", "ancestry-k3"]) {
      expect(figure(reportOf(threeKs), id).option.xAxis).toMatchObject({
        data: ["c, site North", "a, site North", "b, site South", "d, site South"],
      });
    }
  });

  test("is tabled in the file's order, and averaged by site", () => {
    const report = reportOf(threeKs);
    expect(table(report, "q-individuals-k2").rows[1]).toEqual(["b", "South", 0.1, 0.9]);
    expect(table(report, "q-sites-k2").rows).toEqual([
      ["North", 2, expect.closeTo(0.7), expect.closeTo(0.3)],
      ["South", 2, expect.closeTo(0.2), expect.closeTo(0.8)],
    ]);
  });

  test("names the individuals where there are no sites", () => {
    const report = reportOf([row(2, 1)], { ancestry: [ancestry(2, data.labels, null)] });
    expect(svgOf(figure(report, "ancestry-k2"))).toContain(">d</text>");
    expect(table(report, "q-sites-k2")).toBeUndefined();
  });

  test("draws names as they are written", () => {
    const names = ["<b>Müller&Söhne</b>", "{a}", "=1+1", "{b|c}"];
    const escaped = ["&lt;b&gt;Müller&amp;Söhne&lt;/b&gt;", ...names.slice(1)];
    for (const named of [ancestry(2, data.labels, names), ancestry(2, names, null)]) {
      const svg = svgOf(figure(reportOf([row(2, 1)], { ancestry: [named] }), "ancestry-k2"));
      for (const name of escaped) expect(svg).toContain(`>${name}</text>`);
    }
  });
});

test("the methods describe and cite what was used, and nothing else", () => {
  const authors = (report: Report) => report.citations.map((citation) => citation.split(" ")[0]);
  expect(authors(reportOf([row(1, 1)]))).toEqual(["Pritchard"]);
  expect(authors(reportOf(threeKs))).toEqual(["Bennett", "Pritchard", "Stephens", "Syed"]);

  const settings = { method: "ti", rungs: "31", model: "admixture", alpha: "0.5" };
  const ti = reportOf([row(2, 1, { estimator: "thermodynamic-integration" })], {}, settings);
  expect(authors(ti)).toEqual(["Pritchard", "Stephens", "Verity"]);
  expect(ti.methods).toMatch(/with admixture.*fixed at 0\.5.*31 evenly spaced powers/);
});

test("a full report is JSON with safe, distinct ids, square tables and drawable figures", () => {
  const points = [0, 0.5, 1].map((power) => ({
    power,
    meanLogLikelihood: -120 + 30 * power,
    standardError: 0.5,
  }));
  const report = reportOf([row(1, 0.2), row(2, 0.8, { riemannBounds: [-112, -97] })], {
    curves: [{ k: 2, points }],
    alpha: { mean: 0.004, sd: 0.001, lower: 0.002, upper: 0.006 },
  });
  expect(JSON.parse(JSON.stringify(report))).toStrictEqual(asPlainData(report));
  expect([...figuresOf(report), ...tablesOf(report)].map(({ id }) => id)).toEqual([
    ...["posterior-of-k", "log-evidence", "ancestry-k2", "ti-curve"],
    ...["evidence", "q-individuals-k2", "q-sites-k2", "alpha", "computation"],
  ]);
  for (const { columns, rows } of tablesOf(report)) {
    for (const cells of rows) expect(cells).toHaveLength(columns.length);
  }
  for (const each of figuresOf(report)) expect(svgOf(each)).not.toContain("NaN");
});
