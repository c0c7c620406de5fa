import * as fc from "fast-check";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { hasShared, sharedPath } from "../../../testing/shared-data";
import { InputError } from "../../input-error";
import type { Settings } from "../../options";
import { inspectDataset, readDataset } from "../index";

const fileOf = (text: string | Buffer) => ({ name: "m.csv", bytes: Buffer.from(text) });
const read = (text: string | Buffer, reading: Settings = {}) =>
  readDataset([fileOf(text)], { kind: "measurements", reading });

describe.skipIf(!hasShared)("real files (skipped where ../shared is absent)", () => {
  const load = (file: string) => readFileSync(sharedPath(`data/measurements/${file}`), "utf8");
  const manifest: { file: string; expected: object }[] = hasShared
    ? JSON.parse(load("manifest.json"))
    : [];

  test.each(manifest)(
    "$file reads as listed, also with decimal commas",
    async ({ file, expected }) => {
      const [name, ...cells] = load(file).trim().split("\n");
      for (const text of [load(file), load(file).replaceAll(".", ",")]) {
        const dataset = await readDataset([fileOf(text)], { reading: {} });
        expect(inspectDataset(dataset).summary).toMatchObject({ ...expected, name, warnings: [] });
        expect(dataset.data).toMatchObject({ values: Float64Array.from(cells, Number) });
      }
    },
  );
});

test.each<[string, string | Buffer, string]>([
  ["no header", "1.5\n20\n3.25", "value"],
  ["a heading of several words", "Shell length (mm)\n1.5\n20\n3.25", "Shell length (mm)"],
  ["a heading with a comma", "Length, mm\n1.5\n20\n3.25", "Length, mm"],
  ["a title", "Survey of 2024, shore 3\n\nlen\n1.5\n\n20\n3.25\n\n", "len"],
  ["an empty cell below a title", 'Shells\n""\nlen\n1.5\n20\n3.25', "len"],
  ["a title of one word", "Shells\nlen (mm)\n1.5\n20\n3.25", "len (mm)"],
  ["a row of units", "len\nmm\n1.5\n20\n3.25", "len"],
  ["units below a table's header", "name,len\n,(mm)\na,1.5\nb,20\nc,3.25", "len"],
  ["a class called average", "size,len\naverage,1.5\nbig,20\naverage,3.25", "len"],
  ["a last name that is Max", "dog,len\nRex,1.5\nBo,20\nMax,3.25", "len"],
  ["a comment", "# in mm\nlen\n1.5\n20\n3.25", "len"],
  ["UTF-16", Buffer.from("\ufeffLänge\r\n1,5\r\n20\r\n3,25\r\n", "utf16le"), "Länge"],
  ["decimal commas", "Shell length\n1,5\n20\n3,25", "Shell length"],
  ["decimal commas below a heading with a comma", "Length, mm\n1,5\n20\n3,25", "Length, mm"],
  ["decimal commas and no header", "1,5\n20\n3,25", "value"],
  ["quotes", '"len"\n"1,5"\n"20"\n"3,25"', "len"],
  ["trailing commas", "len,,\n1.5,,\n20,,\n3.25,,\n,,", "len"],
  ["trailing semicolons", "len;\n1,5;\n20;\n3,25;", "len"],
  ["an empty first column", ",len\n,1.5\n,20\n,3.25", "len"],
  ["R's write.csv", '"","len"\n"1",1.5\n"4",20\n"9",3.25', "len"],
  ["R's write.table", '"len"\n"1" 1.5\n"2" 20\n"3" 3.25', "len"],
  ["an unnamed series", ",0\n0,1.5\n1,20\n2,3.25", "0"],
  ["running numbers", "1,1.5\n2,20\n3,3.25", "value"],
  ["identifiers and text", "ID\tsite\tlen\n17\tno 1\t1.5\n4\tb\t20\n9\tb\t3.25", "len"],
  ["a title over a table", "Shells 2024;;\nname;len;note\na;1,5;\nb;20;worn\nc;3,25;", "len"],
])("a file with %s gives the clean file's values", async (_, text, name) => {
  const { data, warnings, reading } = await read(text);
  expect(data).toMatchObject({ name, values: Float64Array.of(1.5, 20, 3.25), missing: 0 });
  expect(warnings).toEqual([]);
  expect((await read(text, reading)).data).toEqual(data);
});

test.each(['len\nNA\n1.5\n""\n2', "id,len\na,\nb,1.5\nc,n/a\nd,2"])(
  "missing cells are counted in %j",
  async (text) => {
    const { data, warnings } = await read(text);
    expect(data).toEqual({
      name: "len",
      values: Float64Array.of(1.5, 2),
      lines: Int32Array.of(3, 5),
      missing: 2,
    });
    expect(warnings).toEqual([expect.stringMatching(/^2 missing values .* first on line 2/)]);
  },
);

test.each<[string, Settings, number[]]>([
  ["a,Mass\n5,7\n6,9", { column: "MASS" }, [7, 9]],
  ["a,Mass\n5,7\n6,9", { column: "1" }, [5, 6]],
  ["5,7\n6,9", { column: "2" }, [7, 9]],
  ["id,2019,2020\n1,5,7\n2,6,9", { column: "2020" }, [7, 9]],
  ["Shells\nlen\n7\n9", { column: "len" }, [7, 9]],
  ["24h\n7\n9", { column: "24h" }, [7, 9]],
  ["len\n1\n2\n3", {}, [1, 2, 3]],
  ["len\n987\n1,234", { decimal: "point" }, [987, 1234]],
  ["len\n987\n1,234", { decimal: "comma" }, [987, 1.234]],
  ["len\n1,234.5\n2,000.25", {}, [1234.5, 2000.25]],
  ["len\n1 234,5\n2 000,25", {}, [1234.5, 2000.25]],
])("%j with %j is %j", async (text, reading, values) => {
  expect([...(await read(text, reading)).data.values]).toEqual(values);
});

test("--log takes natural logarithms, and says so in the name", async () => {
  const { data } = await read("len\n1\n10", { log: "true" });
  expect(data).toMatchObject({ name: "ln(len)", values: Float64Array.of(0, Math.LN10) });
});

test.each([
  ["len\n1,234\n5,678", /"1,234" was read as 1.234.*--decimal/],
  ["7,5\n3,25", /decimal comma.*--separator comma/],
  ["len\nworn\n1.5\n2", /Line 2 was taken as the header/],
  ["Shell length\nworn\n1.5\n2", /Line 2 was taken as the header/],
])("%j is read with a warning", async (text, warning) => {
  expect((await read(text)).warnings).toEqual([expect.stringMatching(warning)]);
});

test("closing rows of totals and means are left out, with a warning", async () => {
  const { data, warnings } = await read("id,len\n1,1.5\n2,20\n3,2.5\nTotal,24\nMean:,8\nSD,10.4");
  expect(data.values).toEqual(Float64Array.of(1.5, 20, 2.5));
  expect(warnings).toEqual([expect.stringMatching(/line 5 on, "Total", "Mean:" and "SD"/)]);
});

test.each<[string, RegExp, Settings?]>([
  ["id,len,mass\n1,2.5,3\n2,4,5", /several columns hold numbers: "len" and "mass".*--column/],
  ["len\n1\n2", /no column "mass".*"len"/, { column: "mass" }],
  ["species\noak\nash", /m.csv, line 2: .*"species" has text such as "oak"/],
  ["id,species\n1,oak\n2,ash", /line 2: .*"species" has text/],
  ["len,species\n1.5,oak\n2,ash", /line 2: "oak" .* not a number/, { column: "species" }],
  ["len\n1.5\nlost\n2", /m.csv, line 3: "lost" in column "len" is not a number. Correct it/],
  ["len\n1.5\n2\nmean 1.75", /line 4: "mean 1.75"/],
  ["len\n1.O5\n2\n3", /line 2: "1.O5"/],
  ["<0.1\n2\n3", /line 1: "<0.1"/],
  ["len\nworn\n2\n3", /line 2: "worn"/, { column: "len" }],
  ["len_mm\nworn\n2\n3", /line 2: "worn" below "len_mm" is not a number.*--column/],
  ["Total shell length (mm),\nworn,\n2,\n3,", /line 2: "worn" below/],
  ["len\nabout 1.5\n2\n3", /line 2: "about 1.5"/],
  ["id,len\na,about 10\nb,2\nc,3", /line 2: "about 10"/],
  ["site,len\nnorth,worn\nsouth,2\nnorth,3", /line 2: "worn"/],
  ["id,len\na,missing\nb,2\nc,3", /line 2: "missing"/],
  ["len\n2\n#DIV/0!\n3", /line 3: "#DIV\/0!"/],
  ["len\n-Inf\n2", /line 2: .* infinite/],
  ["len\n2\n1e999\n3", /line 3: .* infinite/],
  ["len\n2\n-1.1e100", /line 3: .* too large/],
  ["len\n2\n0", /line 3: "0" .* not positive/, { log: "true" }],
  ["len\n987\n1,234", /line 3: "1,234" could be 1.234 or 1234/],
  ["id,len\na,1.5\nb,2,5\nc,3", /line 3: the row has 3 values where 2/],
  ["id,len\n1,NA\n2,NA", /"len" has no values/, { column: "len" }],
  ["len", /no column holds measurements/],
  ["# nothing", /no column holds measurements/],
])("%j is refused", async (text, message, reading = {}) => {
  await expect(read(text, reading)).rejects.toThrow(message);
});

test.each<[string, string, Settings?]>([
  ["measurements", "x\n12\n15\n11"],
  ["measurements", "name,len\na,1.5\nb,2.5"],
  ["measurements", "a,b\n1.5,2.5\n3.5,4.5", { column: "a" }],
  ["measurements", "len\n1,5\n2,5", { decimal: "comma" }],
  ["points", "a,b\n1.5,2.5\n3.5,4.5"],
  ["points", "1;2\n5;7\n3;9", { decimal: "comma" }],
  ["genotypes", "a 101\na 103\nb 101\nb 105"],
])("%s are recognised in %j", async (kind, text, reading = {}) => {
  expect((await readDataset([fileOf(text)], { reading })).kind).toBe(kind);
});

test("the numeric columns are offered even when none can be chosen", async () => {
  await expect(read("a,site,b\n1.5,x,2\n3,y,4")).rejects.toMatchObject({
    understood: { offers: { column: [{ value: "a" }, { value: "b" }] } },
  });
});

describe("properties", () => {
  const value = fc.integer({ min: -1e7, max: 1e7 }).map((whole) => whole / 100);
  const table = fc
    .record({
      first: value,
      rest: fc.array(fc.option(value, { freq: 8 }), { minLength: 2, maxLength: 30 }),
      separator: fc.constantFrom(",", ";", "\t", " "),
      ending: fc.constantFrom("\n", "\r\n", "\r"),
      hasTitle: fc.boolean(),
      hasNames: fc.boolean(),
      hasCommas: fc.boolean(),
      hasQuotes: fc.boolean(),
    })
    .map(({ first, rest, separator, ending, hasTitle, hasNames, hasCommas, hasQuotes }) => {
      const values = [first, ...rest];
      const mark = hasCommas && (separator !== "," || hasQuotes || !hasNames) ? "," : ".";
      const row = (name: string, cell: string) =>
        [...(hasNames ? [name] : []), cell]
          .map((text) => (hasQuotes ? `"${text}"` : text))
          .join(separator);
      const rows = values.map((each, at) => row(`s${at}`, String(each ?? "NA").replace(".", mark)));
      const title = hasTitle ? ["Shells of the north shore"] : [];
      return { values, text: [...title, row("name", "len"), ...rows].join(ending) };
    });

  test("a column is read back however it was saved", async () => {
    const isReadBack = fc.asyncProperty(table, async ({ values, text }) => {
      const { data } = await read(text);
      expect([...data.values]).toEqual(values.filter((each) => each !== null));
      expect(data).toMatchObject({ name: "len", missing: values.length - data.values.length });
    });
    await fc.assert(isReadBack, { seed: 1, numRuns: 500 });
  });

  test("a damaged file gives finite values or an input error", async () => {
    const damage = fc.constantFrom("", "\n", ",", ";", '"', " ", "#", "x", "e999");
    const isSafe = fc.asyncProperty(
      table,
      fc.nat(),
      fc.nat(40),
      damage,
      async ({ text }, place, cut, insert) => {
        const at = place % text.length;
        await read(text.slice(0, at) + insert + text.slice(at + cut)).then(
          ({ data }) => expect(data.values.every(Number.isFinite)).toBe(true),
          (error: unknown) => expect(error).toBeInstanceOf(InputError),
        );
      },
    );
    await fc.assert(isSafe, { seed: 2, numRuns: 500 });
  });
});
