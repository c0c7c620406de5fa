import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ABSENT, MISSING, type Genotypes } from "../genotypes";
import { clusterFrequencies } from "./cluster-frequencies";
import { locusSummary, summarise } from "./diversity";

/** By individual, locus and copy. */
function genotypesOf(rows: number[][][], populations: string[] | null): Genotypes {
  const byLocus = rows[0].map((_, locus) => rows.flatMap((row) => row[locus]));
  const alleles = byLocus.map((codes) => [...new Set(codes)].filter((code) => code >= 0).sort());
  return {
    labels: rows.map((_, at) => String(at)),
    populations,
    loci: alleles.map((codes, locus) => ({ name: String(locus), alleles: codes.map(String) })),
    slots: rows[0][0].length,
    calls: Int16Array.from(
      byLocus.flatMap((codes, locus) =>
        codes.map((code) => (code < 0 ? code : alleles[locus].indexOf(code))),
      ),
    ),
  };
}

/** One locus, with a digit for each copy. */
const oneLocus = (text: string, sites?: string) =>
  genotypesOf(
    text
      .split(" ")
      .map((copies) => [[...copies].map((copy) => ({ "?": MISSING, _: ABSENT })[copy] ?? +copy)]),
    sites ? [...sites] : null,
  );

function cats(): Genotypes {
  const file = new URL("../../../../resources/examples/nancycats.str", import.meta.url);
  const lines = readFileSync(file, "utf8").trim().split(/\r?\n/);
  const cells = lines.map((line) => line.trim().split(/\s+/));
  const firsts = cells.filter((_, at) => at % 2 === 0);
  const copies = (row: string[]) => row.slice(3).map((code) => Math.max(MISSING, Number(code)));
  const rows = firsts.map((row, at) =>
    copies(row).map((first, locus) => [first, copies(cells[2 * at + 1])[locus]]),
  );
  return genotypesOf(
    rows,
    firsts.map((row) => row[1]),
  );
}

const near = (value: number) => expect.closeTo(value, 6);
const row = (observed: number, expected: number, unbiased: number, fst: number) => ({
  observedHeterozygosity: near(observed),
  expectedHeterozygosity: near(expected),
  unbiasedHeterozygosity: near(unbiased),
  fst: near(fst),
});

test("the cats give the values of adegenet and hierfstat", () => {
  const data = cats();
  const summaries = summarise(data);
  expect(summaries).toMatchObject({
    ...row(0.626725, 0.772819, 0.774496, 0.08495),
    fis: near(0.120589),
  });
  expect(locusSummary(data, 0)).toMatchObject(row(0.668203, 0.865722, 0.867722, 0.101505));
  expect(locusSummary(data, 3)).toMatchObject(row(0.708333, 0.760309, 0.762074, 0.076526));
  expect(summaries.pairwiseFst![0].slice(0, 2)).toEqual([null, near(0.130774)]);
});

test("fixed differences give an F_ST of 1 at any ploidy", () => {
  for (const text of ["1 1 2 2", "11 11 22 22", "1111 11__ 2222 2___"]) {
    expect(summarise(oneLocus(text, "AABB")).fst).toBeCloseTo(1, 12);
  }
});

test("what is undefined is null, and negative estimates are kept", () => {
  expect(summarise(oneLocus("11 11 11 11", "AABB"))).toMatchObject({ fst: null, fis: null });
  expect(summarise(oneLocus("1 2 1 2", "AABB"))).toMatchObject({
    observedHeterozygosity: null,
    fis: null,
    fst: near(-1),
  });
  expect(summarise(oneLocus("12 12 1? ??"))).toMatchObject({
    observedHeterozygosity: 1,
    fis: near(-1),
    fst: null,
    sites: [],
    pairwiseFst: null,
  });
});

test("cluster frequencies are λ plus the expected counts", () => {
  const q = [
    [1, 0],
    [0.5, 0.5],
    [0, 1],
  ];
  const at = clusterFrequencies(oneLocus("11 12 2?"), { q, isAdmixed: false, lambda: 1 });
  expect(at(0)).toEqual([
    [near(3.5 / 5), near(1.5 / 4)],
    [near(1.5 / 5), near(2.5 / 4)],
  ]);
});

test("with admixture they solve the likelihood equations", () => {
  const rows = [0, 1].flatMap((side) => Array.from({ length: 50 }, () => side));
  const data = oneLocus(rows.map((side) => (side === 0 ? "1112" : "1222")).join(" "));
  const q = rows.map((side) => (side === 0 ? [0.875, 0.125] : [0.125, 0.875]));
  // 0.875·p + 0.125·(1 − p) = 0.75 gives p = 5/6. The iteration stops at steps of 10⁻⁵.
  const [[first]] = clusterFrequencies(data, { q, isAdmixed: true, lambda: 1e-6 })(0);
  expect(first).toBeCloseTo(5 / 6, 4);
});
