import { describe, expect, test } from "vitest";
import { readString, spellOut } from "../../../../testing/genotype-text";
import { InputError } from "../../../input-error";
import type { Settings } from "../../../options";

/** Files are written on one line here, with | between rows. */
const file = (rows: string) => `${rows.replaceAll("|", "\n")}\n`;
const tabs = (rows: string) => rows.replaceAll(" ", "\t");

/** Also checks that the reported reading, given back, yields the same data. */
async function read(rows: string, reading: Settings = {}) {
  const dataset = await readString(file(rows), reading);
  expect((await readString(file(rows), dataset.reading)).data).toEqual(dataset.data);
  const names = dataset.data.loci.map(({ name }) => name);
  return { ...dataset, individuals: spellOut(dataset.data), names };
}

const CATS = ["a [1] 120/124 200/?", "b [1] 124/124 204/200", "c [2] ?/? 200/208"];
const TWO_ROWS = "a 1 120 200|a 1 124 -9|b 1 124 204|b 1 124 200|c 2 -9 200|c 2 -9 208";
const ONE_ROW = "a 1 120 124 200 -9|b 1 124 124 204 200|c 2 -9 -9 200 208";
const afterSite = (rows: string, cells: string) => rows.replace(/([abc] \d)/g, `$1 ${cells}`);

describe("clear layouts give the same cats, with no warning", () => {
  test.each([
    ["two rows", TWO_ROWS],
    ["two rows, a flag and an extra column", afterSite(TWO_ROWS, "1 7")],
    ["a comment", `# made in 2020|${TWO_ROWS}`],
    ["spacer columns", tabs(afterSite(TWO_ROWS, "  "))],
    ["every row indented", tabs(` ${TWO_ROWS.replaceAll("|", "| ")}`)],
    ["tabs that line columns up", tabs(TWO_ROWS.replace(/b /g, "b  "))],
    ["trailing tabs on some rows", tabs(TWO_ROWS.replace(/200\|/g, "200  |"))],
    ["sites only on first rows", tabs(TWO_ROWS.replace(/(([abc]) \d [^|]+\|\2) \d/g, "$1 "))],
    ["-1 for missing", TWO_ROWS.replaceAll("-9", "-1")],
    ["NA for missing", TWO_ROWS.replaceAll("-9", "NA")],
    ["a true minus sign", TWO_ROWS.replaceAll("-9", "−9")],
    ["numbers spelled otherwise", TWO_ROWS.replace("124", "124.0").replace("200", "0200")],
    ["distances but no names", `-1 0.5|${ONE_ROW}`],
  ])("%s", async (_, rows) => {
    expect(await read(rows)).toMatchObject({ individuals: CATS, warnings: [] });
  });

  test.each([
    ["two rows", `L1 L2|${TWO_ROWS}`],
    ["one row", `L1 L2|${ONE_ROW}`],
    ["an indented header", tabs(`  L1 L2|${ONE_ROW}`)],
    ["names over their first columns", tabs(`  L1  L2 |${ONE_ROW}`)],
    ["a title", `Cats of the 2020 survey|L1 L2|${ONE_ROW}`],
    ["distances", `L1 L2|-1 12.5|${TWO_ROWS}`],
    ["headings", `ID Pop L1 L2|${TWO_ROWS}`],
    ["headings over one row", `ID Pop L1 L2|${ONE_ROW}`],
    ["unusual headings", `Cat Street L1 L2|${TWO_ROWS}`],
    ["headings without the label's, as R writes", `"pop" "L1" "L2"|${TWO_ROWS}`],
    ["a name per copy", `ID Pop L1_1 L1_2 L2_1 L2_2|${ONE_ROW}`],
    ["names twice", `L1 L1 L2 L2|${ONE_ROW}`],
    ["names made unique by R", `Cat Street L1 L1.1 L2 L2.1|${ONE_ROW}`],
    [
      "the site after another column",
      `ID Sex Site L1 L2|${TWO_ROWS.replace(/([abc]) /g, "$1 F ")}`,
    ],
    ["the site before the label", `Pop ID L1 L2|${TWO_ROWS.replace(/([abc]) (\d)/g, "$2 $1")}`],
    ["every leading column", `L1 L2|${afterSite(ONE_ROW, "1 3 0 north")}`],
    ["phase rows", `L1 L2|-1 3|${TWO_ROWS.replace(/([^|]+\|[^|]+)/g, "$1|0.5 1")}`],
    ["phase rows of 0 and 1", `L1 L2|${ONE_ROW.replace(/[^|]+/g, "$&|1 0")}`],
    ["commas", `ID Pop L1  L2 |${ONE_ROW}`.replaceAll(" ", ",")],
    [
      "semicolons under a padded title",
      `sep=;|Cats;;;|;;L1;L2|;;;|${TWO_ROWS.replaceAll(" ", ";")}`,
    ],
    ["quotes", `ID Pop L1 L2|${TWO_ROWS}`.replace(/[^ |]+/g, '"$&"').replaceAll(" ", ",")],
    ["names between spaces over tabs", `\t\tL1 L2|${tabs(TWO_ROWS)}`],
  ])("named loci: %s", async (_, rows) => {
    expect(await read(rows)).toMatchObject({
      individuals: CATS,
      names: ["L1", "L2"],
      warnings: [],
    });
  });

  test.each([
    ["numbers", "1 2"],
    ["words", "TPOX FGA"],
  ])("loci named by %s", async (_, header) => {
    const expected = { individuals: CATS, names: header.split(" "), warnings: [] };
    expect(await read(`${header}|${TWO_ROWS}`)).toMatchObject(expected);
    expect(await read(`${header}|${ONE_ROW}`)).toMatchObject(expected);
    expect(await read(`ID Pop ${header}|${TWO_ROWS}`)).toMatchObject(expected);
  });
});

describe("other clear files", () => {
  test.each([
    [
      "tetraploids on one row",
      "L1 L2|a 1 2 3 4 5 5 6 6|b 1 1 1 2 5 6 6 -9",
      ["a 1/2/3/4 5/5/6/6", "b 1/1/1/2 5/6/6/?"],
    ],
    ["triploids on three rows", "a 1|a 2|a 3|b 2|b 2|b -9", ["a 1/2/3", "b 2/2/?"]],
    [
      "a ploidy column",
      tabs("a N 1 5 7|b N 2 5 8|b   6 7|c S 3 5 7|c   5 7|c   -9 8"),
      ["a [N] 5 7", "b [N] 5/6 8/7", "c [S] 5/5/? 7/7/8"],
    ],
    ["a ploidy column and no sites", "a 2 5|a 2 6|b 1 5", ["a 5/6", "b 5"]],
    ["text alleles", "a A red|a T red|b -9 blue|b A red", ["a A/T red/red", "b ?/A blue/red"]],
    ["N among nucleotides", "a A C|a T N|b N G|b A G", ["a A/T C/?", "b ?/A G/G"]],
    [
      "labels with spaces",
      "big cat\tOld Town\t1\t2|big cat\tOld Town\t2\t2",
      ["big cat [Old Town] 1/2 2/2"],
    ],
    ["a line break in a quoted label", 'ID,L1,|"big|cat",1,2|b,2,2', ["big cat 1/2", "b 2/2"]],
    ["a no-break space in a label", "big\u00a0cat\t1|big cat\t2", ["big cat 1/2"]],
    ["0 as an allele beside -9", "a 0 1|a 3 -9|b 0 2|b 0 1", ["a 0/3 1/?", "b 0/0 2/1"]],
    ["alleles 0 and 1", "a 0 1|a 1 1|b 0 0|b 0 1", ["a 0/1 1/1", "b 0/0 0/1"]],
    ["microvariants", "a 9.3 12|a 7 13|b 6 12|b 9 12", ["a 9.3/7 12/13", "b 6/9 12/12"]],
    [
      "numeric labels",
      "L1 L2|1 5 6 7 7|2 5 5 7 8|3 6 6 8 8",
      ["1 5/6 7/7", "2 5/5 7/8", "3 6/6 8/8"],
    ],
  ])("%s", async (_, rows, individuals) => {
    expect(await read(rows)).toMatchObject({ individuals, warnings: [] });
  });

  test("alleles are sorted by value, whatever their order in the file", async () => {
    const { data } = await read("a 100|a 98|b 9|b 1000");
    expect(data.loci[0].alleles).toEqual(["9", "98", "100", "1000"]);
  });

  test("0 in many whole genotypes of an outbred sample is missing beyond doubt", async () => {
    const rows = Array.from({ length: 12 }, (_, at) => `i${at} ${at % 2 ? "0 0 1 2" : "2 1 0 0"}`);
    expect(await read(`L1 L2|${rows.join("|")}`)).toMatchObject({
      reading: { missing: "0" },
      warnings: [],
    });
  });
});

describe("a guess names its flag, and the flag settles it", () => {
  const sites = (rows: (site: number, at: number) => string) =>
    Array.from({ length: 12 }, (_, at) => rows(1 + (at >> 2), at)).join("|");

  test.each<[string, string, string, string[], Settings, string[]]>([
    [
      "one row and no header",
      "a 1 2 3 4|b 1 1 3 3",
      "--ploidy",
      ["a 1/2 3/4", "b 1/1 3/3"],
      { ploidy: "4", extraColumns: "0" },
      ["a 1/2/3/4", "b 1/1/3/3"],
    ],
    [
      "one leading column or three",
      "a 1 1 3 4|b 2 1 3 3",
      "--extra-columns",
      ["a 1/1 3/4", "b 2/1 3/3"],
      { ploidy: "2", extraColumns: "1" },
      ["a [1] 3/4", "b [2] 3/3"],
    ],
    [
      "a site or a homozygous locus",
      "a 1 1|a 1 2|b 2 2|b 2 2",
      "--population-column no",
      ["a [1] 1/2", "b [2] 2/2"],
      { populationColumn: "no" },
      ["a 1/1 1/2", "b 2/2 2/2"],
    ],
    [
      "0 in whole genotypes",
      "L1|a 126 132|b 118 120|c 126 128|d 0 0",
      "--missing",
      ["a 126/132", "b 118/120", "c 126/128", "d ?/?"],
      { missing: "-9" },
      ["a 126/132", "b 118/120", "c 126/128", "d 0/0"],
    ],
    [
      "0 beside small alleles",
      "a 0 1|a 2 2|b 1 1|b 2 1",
      "--missing",
      ["a 0/2 1/2", "b 1/2 1/1"],
      { missing: "0" },
      ["a ?/2 1/2", "b 1/2 1/1"],
    ],
    [
      "999",
      "a 120 999|a 124 999|b 120 130|b 120 132",
      "--missing 999",
      ["a 120/124 999/999", "b 120/120 130/132"],
      { missing: "999" },
      ["a 120/124 ?/?", "b 120/120 130/132"],
    ],
    [
      "two negative values",
      "a -1 5|a 2 -9",
      "--missing",
      ["a ?/2 5/?"],
      { missing: "-9,-1" },
      ["a ?/2 5/?"],
    ],
    [
      "labels that differ by row",
      "L1 L2 L3|a_1 5 7 1|a_2 6 7 2",
      "--layout row-per-copy",
      ["a_1 5 7 1", "a_2 6 7 2"],
      { layout: "row-per-copy" },
      ["a_1 5/6 7/7 1/2"],
    ],
    [
      "a label twice",
      "a 1|a 2|b 1|b 2|c 1|c 1|d 2|d 1|d 1|d 1",
      "--ploidy varies",
      ["a 1/2", "b 1/2", "c 1/1", "d 2/1", "d 1/1"],
      { ploidy: "varies" },
      ["a 1/2", "b 1/2", "c 1/1", "d 2/1/1/1"],
    ],
    [
      "a title",
      `My cats of Nancy, surveyed twice|${TWO_ROWS}`,
      "--header-rows",
      CATS,
      { headerRows: "1" },
      CATS,
    ],
    [
      "a name too few",
      "L1 L2 L3 L4|a 1 5 6 7 8 3 4 5 5 1 2|b 1 6 7 8 7 3 3 4 5 2 2",
      "--locus-names no",
      ["a [1] 7/8 3/4 5/5 1/2", "b [1] 8/7 3/3 4/5 2/2"],
      { locusNames: "no", ploidy: "2", populationColumn: "yes" },
      ["a [1] 5/6 7/8 3/4 5/5 1/2", "b [1] 6/7 8/7 3/3 4/5 2/2"],
    ],
  ])("%s", async (_, rows, flag, guessed, reading, corrected) => {
    const guess = await read(rows);
    expect(guess.individuals).toEqual(guessed);
    expect(guess.warnings.join()).toContain(flag);
    const settled = await read(rows, reading);
    expect(settled.individuals).toEqual(corrected);
    expect(settled.warnings.join()).not.toContain("--");
  });

  test("pairs of equal labels may be haploids", async () => {
    const { individuals } = await read("a 5 7|a 6 7", { ploidy: "1", populationColumn: "no" });
    expect(individuals).toEqual(["a 5 7", "a 6 7"]);
  });

  test("rows without labels are asked about", async () => {
    const rows = "120 200|124 -9|-9 204|120 200";
    await expect(read(rows)).rejects.toThrow("--label-column no");
    await expect(read(rows, { labelColumn: "no" })).rejects.toThrow("--layout");
    const { individuals } = await read(rows, { labelColumn: "no", layout: "row-per-copy" });
    expect(individuals).toEqual(["1 120/124 200/?", "2 ?/120 204/200"]);
  });

  test("a site that is missing or mistyped does not turn the sites into a locus", async () => {
    const withSixth = (first: string, second: string) =>
      sites(
        (site, at) =>
          `i${at} ${at === 5 ? first : site} 120 200|i${at} ${at === 5 ? second : site} 124 204`,
      );
    expect((await read(withSixth("-9", "-9"))).individuals[5]).toBe("i5 [-9] 120/124 200/204");
    await expect(read(withSixth("2", "3"))).rejects.toThrow('line 12: the population "3" differs');
  });

  test("inbred lines keep their loci", async () => {
    const row = (site: number, at: number) =>
      `i${at} ${site} ${[1, 2, 3, 4, 5, 6, 7, 8].map((locus) => 1 + ((at * locus) % 3)).join(" ")}`;
    const { data, warnings } = await read(sites((site, at) => `${row(site, at)}|${row(site, at)}`));
    expect(data.loci).toHaveLength(8);
    expect(warnings.join()).toContain("--population-column no");
  });

  test.each([
    [
      "a surplus name makes the site a locus",
      `L1 L2 L3|${sites((site, at) => `i${at} ${site} 120 200|i${at} ${site} 124 204`)}`,
      "--population-column yes",
    ],
    ["a total was taken for an individual", `L1 L2|${ONE_ROW}|Total 4 244 248 604 408`, '"Total"'],
    ["sites were taken for labels", "Pop L1|N 1|N 2|N 1|N 1|S 2|S 2|S 1|S 2", "--label-column no"],
    ["recessive alleles are not used", `L1 L2|-9 -9|${TWO_ROWS}`, "Line 2 lists recessive alleles"],
    [
      "empty cells are missing",
      tabs(TWO_ROWS.replaceAll("-9", "")),
      "3 empty cells among the alleles, from line 2",
    ],
    [
      "a label starts with #",
      `L1 L2|${ONE_ROW.replace("b", "#b")}`,
      "1 row of genotypes, from line 3",
    ],
    ["an individual is untyped", "a 1|a 2|b -9|b -9", '1 individual ("b")'],
    ["a locus is untyped", "a 1 -9|a 2 -9", '1 locus ("Locus 2")'],
    [
      "one column is text",
      "a 1 3 3 X|a 2 3 4 Y",
      'Text was read as alleles at 1 locus ("Locus 4")',
    ],
  ])("a warning says that %s", async (_, rows, warning) => {
    expect((await read(rows)).warnings.join()).toContain(warning);
  });
});

describe("a bad file is refused with its line and cause", () => {
  const five = "L1|a 120 124|b 124 124|c 120 128|d 128 124|e 120 124";
  test.each([
    [
      "a short row",
      file(TWO_ROWS.replace("124 204", "124")),
      3,
      '"b" has 3 columns, but the others have 4',
    ],
    [
      "a long row",
      file(`|${TWO_ROWS.replace("204", "204 5")}`),
      4,
      "has 5 columns, but the others have 4",
    ],
    ["a short first row", file(ONE_ROW.replace(" 200 -9", " 200")), 1, "has 5 columns"],
    [
      "a short first row under a header",
      file(`L1 L2|${TWO_ROWS.replace(" 200", "")}`),
      2,
      "has 3 columns",
    ],
    [
      "a short first row with a numeric label",
      file("1 2 1 2|2 1 2 2 1|3 2 2 1 1|4 1 1 1 2"),
      1,
      "has 4 columns",
    ],
    [
      "a short row that a spreadsheet padded",
      file(TWO_ROWS.replace("124 204", "204 ").replaceAll(" ", ",")),
      3,
      "has 3 columns",
    ],
    [
      "a first row without its label",
      file(tabs(`  L1  L2|${ONE_ROW.slice(2)}`)),
      2,
      "has 5 columns",
    ],
    ["distances of the wrong length", file(`L1 L2|-1 2 3|${ONE_ROW}`), 2, "3 numbers"],
    ["a row missing", file(TWO_ROWS.replace("b 1 124 204|", "")), 3, '"b" has 1 row instead of 2'],
    [
      "the first row missing",
      file(TWO_ROWS.replace("a 1 120 200|", "")),
      1,
      '"a" has 1 row instead of 2',
    ],
    ["a row too many", file(`${TWO_ROWS}|c 2 120 200`), 5, '"c" has 3 rows instead of 2'],
    [
      "fewer rows than the ploidy column says",
      file("a 1 5|b 2 5|b 2 6|c 3 5|c 3 6|d 1 6|e 1 5"),
      4,
      '"c" has 2 rows instead of 3',
    ],
    ["a header alone", file("L1 L2 L3"), 1, "no individuals"],
    ["headings alone", file("ID Pop L1 L2"), 1, "no individuals"],
    ["comments alone", file("# nothing"), 1, "comment"],
    ["labels alone", file("1|2|3"), 1, "no columns of alleles"],
    [
      "a letter for a digit",
      file(TWO_ROWS.replace("204", "2O4")),
      3,
      '"2O4" in column 4 is not a number',
    ],
    ["a letter in the first row", file(ONE_ROW.replace("120", "12O")), 1, '"12O" in column 3'],
    [
      "a site that changes",
      file(`L1 L2|${TWO_ROWS.replace("b 1 124 200", "b 2 124 200")}`),
      5,
      '"2" in column 2 differs',
    ],
    [
      "a header of the wrong length",
      file(`L1 L2 L3|${ONE_ROW}`),
      1,
      "3 loci, which does not fit 6 columns",
    ],
    [
      "genotypes of six digits",
      file("id L1 L2|a 101103 120122|b 101101 120124"),
      2,
      "a whole genotype",
    ],
    ["a last row cut between values", file(TWO_ROWS).slice(0, -5), 6, "has 3 columns"],
    [
      "a last row cut inside a value",
      file(five).slice(0, -2),
      6,
      '"12", which looks like an allele cut short',
    ],
    [
      "a missing label",
      file(tabs(`L1 L2|${ONE_ROW}|d 2 120 120 200 200| 2 120 120 200 200`)),
      6,
      "no label",
    ],
    ["whole genotypes in cells", file("L1 L2|a 120/124 7/8|b 120/120 7/7"), 2, "whole genotype"],
    ["measurements", file("a 1.5 2.25|b 1.75 3.5"), 1, "measurement"],
    ["nothing typed", file("a -9|a -9"), 1, "every allele"],
  ])("%s", async (_, text, line, cause) => {
    const error = await readString(text).catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect((error as InputError).fault).toEqual({
      file: "cats.str",
      line,
      cause: expect.stringContaining(cause),
      remedy: expect.stringMatching(/^[A-Z].+\.$/),
    });
  });

  test("a letter is an allele once alleles are declared text", async () => {
    const { individuals } = await read("a 1 2|a X 2|b 1 3|b 2 2", { alleles: "text" });
    expect(individuals).toEqual(["a 1/X 2/2", "b 1/2 3/2"]);
  });

  test("STRUCTURE's results are sent to the import", async () => {
    await expect(read("STRUCTURE by Pritchard, Stephens and Donnelly (2000)")).rejects.toThrow(
      /holds results of STRUCTURE, not genotypes.*demarc import/,
    );
  });

  test.each([
    ["transposed PLINK", "1 rs1 0 5 A A A C|1 rs2 0 9 G T 0 0"],
    ["allele counts", "FID IID PAT MAT SEX PHENOTYPE rs1_A|f a 0 0 1 -9 2|g b 0 0 1 -9 1"],
    ["PLINK", "f a 0 0 1 -9 A T|f b 0 0 2 -9 A A"],
    ["PLINK", "1 rs1 0 1000|1 rs2 0 2000"],
    ["parameter file", "#define NUMINDS 3|#define NUMLOCI 2"],
    ["STRUCTURE run", 'STRUCTURE by Pritchard, Stephens and Donnelly (2000)|Reading file "a"'],
    ["FASTA", ">a|ACGT"],
    ["coordinates", "x,y,kind|1,2,oak|3,4,ash"],
  ])("%s is named", async (name, rows) => {
    await expect(read(rows)).rejects.toThrow(new RegExp(`looks like .*${name}.*, but`));
  });
});
