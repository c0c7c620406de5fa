import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { gzipSync } from "node:zlib";
import { workbookOf } from "../../../testing/workbook";
import { ABSENT, callIndex, type Genotypes } from "../../genetics/genotypes";
import { InputError } from "../../input-error";
import type { Settings } from "../../options";
import { inspectDataset, readDataset } from "../index";

const SEEDED = { seed: 1, numRuns: 200 };

/** A bar ends a line. */
async function read(rows: string | Uint8Array, reading: Settings = {}) {
  const bytes = typeof rows === "string" ? Buffer.from(`${rows.replaceAll("|", "\n")}\n`) : rows;
  const dataset = await readDataset([{ name: "f.txt", bytes }], { reading });
  if (dataset.kind !== "genotypes") throw new InputError({ cause: dataset.kind, remedy: "" });
  return dataset;
}

/** By individual, locus and copy; 0 is missing. */
const allelesOf = (data: Genotypes) =>
  data.labels.map((_, individual) =>
    data.loci.map(({ alleles }, locus) => {
      const start = callIndex(data, individual, locus);
      return [...data.calls.subarray(start, start + data.slots)]
        .filter((call) => call !== ABSENT)
        .map((call) => (call < 0 ? 0 : Number(alleles[call])));
    }),
  );

/** By population, individual, locus and copy. */
type Sample = number[][][][];
const namesOf = (sample: Sample) => sample[0][0].map((_, locus) => `L${locus}`);
const packed = (loci: number[][]) =>
  loci.map((copies) => copies.map((allele) => String(allele).padStart(3, "0")).join("")).join(" ");

const WRITERS: Record<string, (sample: Sample) => string[]> = {
  genepop: (sample) => [
    "Title",
    ...namesOf(sample),
    ...sample.flatMap((rows, site) => [
      "Pop",
      ...rows.map((loci) => `${site + 1} , ${packed(loci)}`),
    ]),
  ],
  fstat: (sample) => [
    `${sample.length} ${namesOf(sample).length} 999 3`,
    ...namesOf(sample),
    ...sample.flatMap((rows, site) => rows.map((loci) => `${site + 1} ${packed(loci)}`)),
  ],
  genetix: (sample) => [
    `${namesOf(sample).length}`,
    `${sample.length}`,
    ...namesOf(sample).flatMap((name) => [name, "1 001"]),
    ...sample.flatMap((rows, site) => [
      `${site + 1}`,
      `${rows.length}`,
      ...rows.map((loci, at) => `${`i${at}`.padEnd(10)} ${packed(loci)}`),
    ]),
  ],
  genalex: (sample) => [
    [
      namesOf(sample).length,
      sample.flat().length,
      sample.length,
      ...sample.map((rows) => rows.length),
    ].join(),
    "Title,,,",
    `Sample,Pop,${namesOf(sample).join(",,")},`,
    ...sample.flatMap((rows, site) => rows.map((loci, at) => `i${at},${site + 1},${loci.join()}`)),
  ],
};

const samples = fc
  .integer({ min: 1, max: 5 })
  .chain((loci) => {
    const allele = fc.oneof(fc.constantFrom(0, 1, 98, 120), fc.integer({ min: 1, max: 999 }));
    const individual = fc.array(fc.tuple(allele, allele), { minLength: loci, maxLength: loci });
    return fc.array(fc.array(individual, { minLength: 1, maxLength: 4 }), {
      minLength: 1,
      maxLength: 4,
    });
  })
  .filter((sample) => sample.flat(3).some((allele) => allele > 0));

type Save = (lines: string[], delimiter: string) => string | Uint8Array | Promise<Uint8Array>;
const cellsOf = (line: string, delimiter: string) => line.split(delimiter === " " ? / +/ : ",");
const resaved =
  (join: (cells: string[]) => string): Save =>
  (lines, delimiter) =>
    lines.map((line) => join(cellsOf(line, delimiter))).join("|");
const TITLES = ["Cats of Nancy, second survey", "", "Exported on 3 May 2024"];

const SAVED_FORMS: Record<string, Save> = {
  "a byte-order mark": (lines) => `\ufeff${lines.join("|")}`,
  "UTF-16": (lines) => Buffer.from(`\ufeff${lines.join("\r\n")}`, "utf16le"),
  "UTF-16 without a mark": (lines) => Buffer.from(lines.join("\n"), "utf16le").swap16(),
  "a code page": (lines) => Buffer.from(lines.join("\r\n"), "latin1"),
  "a carriage return alone": (lines) => lines.join("\r"),
  "a blank row after each": (lines) => `|${lines.join("| |")}`,
  "a trailing space": (lines) => lines.join("  |"),
  "a trailing empty cell": resaved((cells) => `${cells.join("\t")}\t\t`),
  "a leading empty column": resaved((cells) => `\t${cells.join("\t")}`),
  "a title": (lines) =>
    [...TITLES, ...lines.map((line) => line.replace(/^Title$/, "My cats"))].join("|"),
  "upper case": (lines) => lines.join("|").replace(/Pop|Sample/g, (word) => word.toUpperCase()),
  "a semicolon": resaved((cells) => cells.join(";")),
  quoting: resaved((cells) => cells.map((cell) => `"${cell}"`).join(";")),
  "NA for missing": (lines) => lines.join("|").replace("000000", "NA").replace(",0,0", ",NA,na"),
  "a separate accent": (lines) => lines.join("|").normalize("NFD"),
  "a full-width digit": (lines) => lines.join("|").replace("126", "１２６"),
  "a code fence": (lines) => ["```text", ...lines, "```"].join("|"),
  gzip: (lines) => gzipSync(lines.join("\n")),
  "a workbook": (lines, delimiter) =>
    workbookOf({ Data: lines.map((line) => cellsOf(line, delimiter)) }),
};

describe.each(Object.entries(WRITERS))("%s", (format, write) => {
  const four = write([[[[126, 132]], [[118, 120]], [[126, 128]], [[0, 0]]]]).join("|");

  test("0 is missing only as a whole allele", async () => {
    const { summary } = inspectDataset(await read(four));
    expect(summary).toMatchObject({ format, individuals: 4, alleles: 5, missingCopies: 2 });
  });

  test.each(Object.entries(SAVED_FORMS))("%s changes nothing", async (_, save) => {
    const lines = write([
      [
        [
          [126, 132],
          [98, 98],
        ],
        [
          [0, 0],
          [98, 104],
        ],
      ],
      [
        [
          [118, 120],
          [104, 110],
        ],
        [
          [126, 128],
          [98, 110],
        ],
      ],
    ]).map((line) => line.replace("L0", "Lé"));
    const delimiter = format === "genalex" ? "," : " ";
    const [clean, saved] = [await read(lines.join("|")), await read(await save(lines, delimiter))];
    expect(saved).toMatchObject({ format, data: clean.data });
    expect(saved.warnings.filter((warning) => !warning.includes("--encoding"))).toEqual([]);
  });

  test("flags for STRUCTURE files change nothing, and say so", async () => {
    const { data, warnings } = await read(four, { layout: "one-row", ploidy: "1" });
    expect(data).toEqual((await read(four)).data);
    expect(warnings).toContainEqual(expect.stringContaining("--layout and --ploidy had no effect"));
  });

  test("random data read back unchanged, also with the reported reading", () =>
    fc.assert(
      fc.asyncProperty(samples, async (sample) => {
        const text = write(sample).join("|");
        const dataset = await read(text);
        expect(dataset.format).toBe(format);
        expect(allelesOf(dataset.data)).toEqual(sample.flat());
        expect(dataset.data.loci.map(({ name }) => name)).toEqual(namesOf(sample));
        expect(dataset.data.populations).toEqual(
          sample.flatMap((rows, site) => rows.map(() => `${site + 1}`)),
        );
        expect(await read(text, dataset.reading)).toEqual(dataset);
      }),
      SEEDED,
    ));

  test("damage gives a reading or an input error", () => {
    const edit = fc.tuple(
      fc.nat(),
      fc.nat(12),
      fc.constantFrom("", "|", ",", " ", "O", '"', "0", "-", "99999999999", "|Pop|"),
    );
    return fc.assert(
      fc.asyncProperty(
        samples,
        fc.array(edit, { minLength: 1, maxLength: 3 }),
        async (sample, edits) => {
          let text = write(sample).join("|");
          for (const [place, length, insert] of edits) {
            const at = place % (text.length + 1);
            text = text.slice(0, at) + insert + text.slice(at + length);
          }
          await read(text).then(inspectDataset, (error: unknown) =>
            expect(error).toBeInstanceOf(InputError),
          );
        },
      ),
      { ...SEEDED, numRuns: 500 },
    );
  });
});

test("random data read back from a GenAlEx workbook, whatever else it holds", () =>
  fc.assert(
    fc.asyncProperty(samples, fc.boolean(), async (sample, hasTitle) => {
      const rows = WRITERS.genalex(sample).map((line) =>
        line.split(",").map((cell) => (/^\d+$/.test(cell) ? Number(cell) : cell)),
      );
      const bytes = await workbookOf({
        Distances: [rows[0], ["Distances"], ["Sample", "Pop", "A"], [0, 0.25, 0.5]],
        Data: hasTitle ? [[TITLES[0]], [], ...rows] : rows,
      });
      const dataset = await read(bytes);
      expect(dataset).toMatchObject({ format: "genalex", reading: { sheet: "Data" } });
      expect(allelesOf(dataset.data)).toEqual(sample.flat());
    }),
    { ...SEEDED, numRuns: 20 },
  ));

test("a fault in a GenAlEx sheet is reported, and its results are not read instead", async () => {
  const Data = [[1, 3, 1, 3], ["T"], ["ID", "Pop", "A"], ["a", "p", 1, 2], ["b", "p", 2, 2]];
  const Results = [
    ["Pop", "N", "Na"],
    ["p", 12, 3],
    ["q", 14, 4],
  ];
  await expect(read(await workbookOf({ Results, Data }))).rejects.toThrow("declares 3 individuals");
});

test("notes in a GenAlEx table are skipped, and sites that differ in case are named", async () => {
  const { data, warnings } = await read(
    "1,2,2,1,1|T|Checked,,,|ID,Pop,A,|a,Oslo,1,2|b,oslo,2,2|End",
  );
  expect(data).toMatchObject({ labels: ["a", "b"], populations: ["Oslo", "oslo"] });
  expect(warnings.join()).toMatch(/notes: "Checked".*"End".*"Oslo" and "oslo" were kept as two/);
});

test("rows of a STRUCTURE file are not a header below a title", async () => {
  const { format } = await read("A B C|1 1 1 1|1 -9 2 1|2 -9 1 2|2 1 2 2");
  expect(format).toBe("structure");
});

test.each([
  ["FSTAT's bare 0", "1 1 130 3|L|1 120130|1 0", "120/130|0/0"],
  ["FSTAT's lost zero", "1 1 9 2|my locus|1 409", "4/9"],
  ["Genepop's widths", "T|a, b, c|pop|x, 252255 0200 07", "252/255 2/0 7"],
  ["Genepop's wrapped rows and blank title", "|a b|c|POP|, 0102|0304", "1/2 3/4"],
  ["Genepop with notes after Pop", "T|a|Pop North|x, 0102|POP 2|y, 0202", "1/2|2/2"],
  ["Genepop with semicolons for its commas", "T;|a;|b;|Pop;|x 1; 0102 0304", "1/2 3/4"],
  [
    "Genepop's names on one line below two titles",
    "My cats|From Nancy|L1 L2|Pop|x, 0102 0304",
    "1/2 3/4",
  ],
  ["GenAlEx with commas and a stray tab", "1,1,1,1\t|T\t|ID,Pop,A,\t|a,p,3,4\t", "3/4"],
  [
    "a title with as many words as a tetraploid has loci",
    "Cats 2019|a 1 2 3 4 5 6 7 8|b 2 2 3 3 5 5 7 7",
    "1/2 3/4 5/6 7/8|2/2 3/3 5/5 7/7",
  ],
  ["a GENETIX label that fills its field", "1|1|L|2 1 2|Town|1|abcdefgh12001002", "1/2"],
  [
    "GenAlEx haploids with coordinates",
    "2;2;1;2|T|ID;Pop;A;B;;X;Y|a;p;3;0;;1,5;2|b;p;4;5;;2,5;3",
    "3 0|4 5",
  ],
  ["GenAlEx without a title", "1,1,1,1|,,,|ID,Pop,A,|a,p,3,4", "3/4"],
])("%s", async (_, rows, expected) => {
  const individuals = allelesOf((await read(rows)).data);
  expect(
    individuals.map((loci) => loci.map((copies) => copies.join("/")).join(" ")).join("|"),
  ).toBe(expected);
});

test("in dominant GenAlEx data 0 is an allele and -1 is missing", async () => {
  const dataset = await read("2,2,1,2|T|ID,Pop,A,B|a,p,0,1|b,p,1,-1");
  expect(inspectDataset(dataset).summary).toMatchObject({
    ploidy: [1],
    alleles: 3,
    missingCopies: 1,
  });
  expect(dataset.warnings).toEqual([expect.stringContaining("dominant")]);
});

test("labels A A B B C C A are three groups, but Genepop blocks stay apart", async () => {
  const sites = [..."AABBCCA"];
  const table = await read(
    `1,7,3,3,2,2|T|ID,Pop,L,|${sites.map((site) => `i,${site},1,2`).join("|")}`,
  );
  expect(table.data.populations).toEqual(sites);
  const blocks = await read("T|L|Pop|A, 0102|Pop|B, 0101|A, 0202|Pop|A (2), 0101");
  expect(blocks.data.populations).toEqual(["A", "A (3)", "A (3)", "A (2)"]);
});

test.each([
  ["T|A|B|Pop|a, 0102 0102|b, 0102", 6, "1 genotype, but the header has 2 loci"],
  ["T|A|Pop|a, 01O2", 4, '"01O2" at "A" is not made of digits'],
  ["T|A|Pop|a, 0102|b, 102", 5, "4 digits, as on line 4"],
  ["T|A|Pop|a 0102", 4, "no comma"],
  ["T|A|Pop|a, 0102|Pop", 5, "no individual"],
  ["1 3 4 2|A|B|1 0102 0304", 1, "declares 3 loci, but names 2"],
  ["My cats|1 3 4 2|A|B|1 0102 0304", 2, "declares 3 loci, but names 2"],
  ["T|A|B|Pop|a, 0102|b, 0102", 5, "1 genotype, but the header has 2 loci"],
  ["2 1 4 2|A|1 0102", 1, "declares 2 populations, but the rows have 1"],
  ["1 2 4 2|A|B|1 0102 0304|1 0102", 5, "1 genotype, but"],
  ["1 1 4 2|A|1 01O2", 3, "not made of digits"],
  ["1 1 4 2|A|1 001002", 3, "too long"],
  ["2|1|A|1 001|Town|1|a 001001", 1, "declares 2 loci, but lists 1"],
  ["1|2|A|1 001|Town|1|a 001001", 2, "declares 2 populations, but the file has 1"],
  ["1|1|A|1 001|Town|2|a 001001", 6, "declares 2 individuals, but has 1 row"],
  ["2|1|A|1 001|B|1 001|Town|1|123456 001001", 9, "1 genotype, but"],
  ["1|1|A|1 001|Town|1|a 001001 001001", 7, "2 genotypes, but"],
  ["1|1|A|1 001|Town|1|a 0O1001", 7, "not made of digits"],
  ["1,3,1,2|T|ID,Pop,A,|a,p,1,2|b,p,1,2", 1, "declares 3 individuals, but the file has 2"],
  ["1,2,1,3|T|ID,Pop,A,|a,p,1,2|b,p,1,2", 1, "do not add up"],
  ["1,1,1,1|T|ID,Pop,A,,B,|a,p,1,2,3,4", 1, "declares 1 locus, but the headings name 2"],
  ["2,1,1,1|T|ID,Pop,A,|a,p,1,2", 1, "declares 2 loci, but the headings name 1"],
  ["1,2,1,2|T|ID,Pop,A,|a,p,1,2|b,p,1", 5, "3 columns, but needs 4"],
  ["1,1,1,1|T|ID,Pop,A,|a,p,12O,2", 4, '"12O" at "A"'],
])("%s is refused at line %i", async (rows, line, cause) => {
  await expect(read(rows)).rejects.toMatchObject({
    fault: { file: "f.txt", line, cause: expect.stringContaining(cause) as string },
  });
});
