import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { readDataset } from "../../core/formats";
import { readInputFiles } from "./input-files";

const root = mkdtempSync(path.join(tmpdir(), "demarc-"));
afterAll(() => rmSync(root, { recursive: true }));

/** Puts the files in one folder, and opens those named. */
async function open(files: Record<string, string | Uint8Array>, ...names: string[]) {
  const folder = mkdtempSync(path.join(root, "files-"));
  for (const [name, content] of Object.entries(files))
    writeFileSync(path.join(folder, name), content);
  const given = await readInputFiles(names.map((name) => path.join(folder, name)));
  return readDataset(given, { kind: "genotypes", reading: {} });
}

test.each(["s.bed", "s.bim", "s.fam"])("%s opens its PLINK set", async (name) => {
  const set = {
    "s.bed": Uint8Array.of(0x6c, 0x1b, 1, 0b10_00),
    "s.bim": "1 rs1 0 5 A G\n",
    "s.fam": "f ann 0 0 1 -9\nf bob 0 0 1 -9\n",
  };
  const { data, warnings } = await open(set, name);
  expect(data).toMatchObject({ labels: ["ann", "bob"], calls: Int16Array.of(0, 0, 0, 1) });
  expect(warnings).toEqual([]);
});

describe("parameter files", () => {
  const defined = (values: object) =>
    Object.entries(values)
      .map(([name, value]) => `#define ${name} ${value} // (int) a remark\n`)
      .join("");
  const layout = { INFILE: "C:\\runs\\cats", NUMINDS: 2, LABEL: 1, POPDATA: 0, ONEROWPERIND: 1 };
  // Left to itself, Demarc would read two diploid loci.
  const cats = "ann 11 12 13 14\nbob 11 13 99 14\n";
  const mainparams = defined({ ...layout, NUMLOCI: 1, PLOIDY: 4, MISSING: 99 });
  const extraparams = defined({ NOADMIX: 0, INFERALPHA: 0, ALPHA: "0.50", LOCPRIOR: 1 });
  const tetraploids = { slots: 4, loci: [{ alleles: ["11", "12", "13", "14"] }] };

  test("those beside the data give the layout, but not the model", async () => {
    const { data, suggested, warnings } = await open({ cats, mainparams, extraparams }, "cats");
    expect(data).toMatchObject(tetraploids);
    expect(suggested).toBeUndefined();
    expect(warnings.join()).toMatch(/taken from mainparams.*--model admixture.*LOCPRIOR/);
  });

  test("those that are opened find their data, and suggest their model", async () => {
    const files = { cats, mainparams, extraparams };
    const { data, suggested } = await open(files, "extraparams", "mainparams");
    expect(data).toMatchObject(tetraploids);
    expect(suggested).toEqual({ model: "admixture", alpha: "0.5" });
  });

  test("a wrong count is given beside the right one", async () => {
    const files = {
      cats: ["ann", "bob"].map((name) => `${name}${" 1 2".repeat(1019)}\n`).join(""),
      mainparams: defined({ ...layout, NUMLOCI: 1024, PLOIDY: 2 }),
    };
    const message = "declares 1,024 loci, but cats has 1,019";
    await expect(open(files, "cats", "mainparams")).rejects.toThrow(message);
    expect((await open(files, "cats")).warnings).toContainEqual(expect.stringContaining(message));
  });

  test("MavericK's settle whether a column is the population", async () => {
    const files = {
      "d.txt": "a\t1\t5\na\t1\t6\nb\t2\t5\nb\t2\t5\n",
      "parameters.txt": "#### Data\ndata\td.txt\npopCol_on\tf\nKmax\t2\n",
    };
    expect((await open({ "d.txt": files["d.txt"] }, "d.txt")).data.loci).toHaveLength(1);
    expect((await open(files, "d.txt")).data.loci).toHaveLength(2);
  });
});

describe("population maps", () => {
  const vcf = [
    "##fileformat=VCFv4.2",
    "#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT ann bob cy",
    "1 5 . C A,T . . . GT 1/2 0/0 0/1\n",
  ]
    .join("\n")
    .replaceAll(" ", "\t");

  test.each([
    "cy\tNew York\nann\tOslo\nbob\tOslo\n",
    "Sample;Population\r\ncy;New York\r\nann;Oslo\r\nbob;Oslo;\r\n",
    'Our sites\n\n"id","pop"\n"cy","New York"\n"ann","Oslo"\n"bob","Oslo"',
    'f cy "New York"\nf ann Oslo\nf bob Oslo\n',
  ])("%j is joined by name", async (map) => {
    const { data, warnings } = await open({ vcf, map }, "map", "vcf");
    expect(data.populations).toEqual(["Oslo", "Oslo", "New York"]);
    expect(warnings).toEqual([]);
  });

  test("unmatched names are listed on both sides", async () => {
    const { data, warnings } = await open({ vcf, map: "ann A\nbob B\ndee B\n" }, "vcf", "map");
    expect(data.populations).toEqual(["A", "B", "unknown"]);
    expect(warnings).toEqual([expect.stringContaining('"cy"'), expect.stringContaining('"dee"')]);
  });

  test("an individual in two populations is refused", async () => {
    await expect(open({ vcf, map: "ann A\nann B\n" }, "vcf", "map")).rejects.toThrow("map, line 2");
  });
});
