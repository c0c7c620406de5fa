import * as fc from "fast-check";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { workbookOf, workbookParts, zipOf } from "../../../testing/workbook";
import { InputError } from "../../input-error";
import type { Settings } from "../../options";
import { readDataset } from "../index";
import { openText } from "./open";

const KINDS = [undefined, "genotypes", "points", "measurements"] as const;
const measure = (bytes: Uint8Array, reading: Settings = {}) =>
  readDataset([{ name: "f", bytes }], { kind: "measurements", reading });
const linesOf = async (bytes: Uint8Array) =>
  (await openText({ name: "f", bytes }, {})).lines.map(({ number, text }) => `${number}:${text}`);

describe("gzip", () => {
  const table = gzipSync(Array.from({ length: 999 }, (_, at) => `${at}.5\n`).join(""));

  test("packed text is recognised and read", async () => {
    const dataset = await readDataset([{ name: "f", bytes: table }], { reading: {} });
    expect(dataset.data).toMatchObject({ values: { length: 999, 998: 998.5 } });
  });

  test.each(KINDS)("an empty or cut file is refused as %s", async (kind) => {
    const read = (bytes: Uint8Array) => readDataset([{ name: "f", bytes }], { kind, reading: {} });
    await expect(read(new Uint8Array())).rejects.toThrow("f: the file is empty");
    await expect(read(gzipSync(""))).rejects.toThrow("f: the file is empty");
    await expect(read(table.subarray(0, -20))).rejects.toThrow(/^f, line \d+: .* cut short/);
  });

  test("a line of 12 GB is refused", async () => {
    const members = Array<Buffer>(12 * 256).fill(gzipSync(Buffer.alloc(2 ** 22, "7")));
    const bytes = Buffer.concat([gzipSync("len\n"), ...members]);
    await expect(measure(bytes)).rejects.toThrow("f, line 2: the line is longer than the limit");
  });
});

describe("workbooks", () => {
  test("cells are placed by address and written by type", async () => {
    const rows = `<row r="2"><c r="B2"><f>A1/3</f><v>0.33333333333333331</v></c>
      <c t="inlineStr"><is><r><t>a&amp;\tb</t></r><r><t>_x000D_\n"c"</t></r><rPh><t>x</t></rPh></is></c></row>
      <x:row r="5"><x:c r="A5" t="e"><x:v>#N/A</x:v></x:c><c s="1"><v>45413</v></c><c s="2"><v>102</v></c></x:row>
      <row><c t="b"><v>1</v></c><c><f>B2*2</f></c></row>`;
    expect(await linesOf(await workbookOf({ S: rows }))).toEqual([
      '2:\t0.3333333333333333\t"a& b ""c"""',
      "5:NA\t2024-05-01\t0102",
      "6:TRUE\t=B2*2\t",
    ]);
  });

  test("a stored number means the same whatever the decimal mark of text", async () => {
    const mixed = await workbookOf({ S: [["len"], ["1,5"], [1.234]] });
    expect([...(await measure(mixed)).data.values]).toEqual([1.5, 1.234]);
    const stored = await workbookOf({ S: [["len"], [1.234]] });
    expect([...(await measure(stored, { decimal: "comma" })).data.values]).toEqual([1.234]);
  });

  test("the sheet is the only one with data, or else is asked for", async () => {
    const bytes = await workbookOf({
      Notes: [["Measured by hand"], ["in spring"]],
      North: [["Shell length"], [1.5], [2]],
      South: [["Shells"], [], ["name", "mass"], ["a, b", 3.5], ["c", 4]],
    });
    await expect(measure(bytes)).rejects.toMatchObject({
      message: 'f: several sheets hold data: "North" and "South". Choose one with --sheet.',
      understood: { kind: "measurements", offers: { sheet: { length: 3 } } },
    });
    expect((await measure(bytes, { sheet: "north" })).data.name).toBe("Shell length");
    const south = await measure(bytes, { column: "mass" });
    expect(south).toMatchObject({ format: "xlsx", data: { lines: Int32Array.of(4, 5) } });
    expect(await measure(bytes, south.reading)).toEqual(south);
    await expect(measure(bytes, { sheet: "East" })).rejects.toThrow('no sheet "East"');
  });

  test("every double is read back exactly", async () => {
    const double = fc.double({ min: -1e100, max: 1e100, noNaN: true });
    const values = (await fc.sample(double, { seed: 1, numRuns: 500 })).map((value) => value + 0);
    const { data } = await measure(await workbookOf({ S: values.map((value) => [value]) }));
    expect([...data.values]).toEqual(values);
  });

  test.each([
    ["deep nesting", "<a>".repeat(1e6), "nested deeper"],
    ["an endless tag", `<row r="${"1".repeat(5e6)}`, "characters in one tag"],
    ["rows out of order", '<row r="2"/><row r="1"/>', "a row is out of place"],
    ["a lost text", '<row><c t="s"><v>7</v></c></row>', "text of a cell is lost"],
    ["a vast grid", '<row><c r="XFD1"><v>1</v></c></row>'.repeat(1e4), "110,000,000 cells"],
    ["no cells", "", "the workbook is empty"],
  ])("%s is refused", async (_, rows, message) => {
    await expect(linesOf(await workbookOf({ S: rows }))).rejects.toThrow(message);
  });

  test("other spreadsheets are named, with a remedy", async () => {
    await expect(measure(await zipOf({ "content.xml": "" }))).rejects.toThrow(/\.ods.*\.xlsx/);
    await expect(measure(Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0))).rejects.toThrow(/\.xls,.*\.xlsx/);
  });

  const sheets = {
    S: [
      ["name", "len"],
      ["a", 1.5],
      ["b", 20],
    ],
  };
  const isInputError = (error: unknown) => expect(error).toBeInstanceOf(InputError);

  test("a damaged byte gives the same values or an input error", async () => {
    const clean = await zipOf(workbookParts(sheets));
    const isSafe = fc.asyncProperty(fc.nat(clean.length - 1), fc.nat(255), async (at, byte) => {
      await measure(clean.with(at, byte)).then(
        ({ data }) => expect([...data.values]).toEqual([1.5, 20]),
        isInputError,
      );
    });
    await fc.assert(isSafe, { seed: 1, numRuns: 80 });
  });

  test("damaged XML gives a reading or an input error", async () => {
    const parts = workbookParts(sheets);
    const insert = fc.constantFrom("", "<", ">", '"', "&", "9999999", "</c>", "<row>", "-");
    const path = fc.constantFrom("xl/s0.xml", ...Object.keys(parts));
    const isSafe = fc.asyncProperty(
      path,
      fc.nat(),
      fc.nat(20),
      insert,
      async (name, place, cut, text) => {
        const at = place % parts[name].length;
        const damaged = parts[name].slice(0, at) + text + parts[name].slice(at + cut);
        const bytes = await zipOf({ ...parts, [name]: damaged }, { level: 0 });
        await measure(bytes).catch(isInputError);
      },
    );
    await fc.assert(isSafe, { seed: 2, numRuns: 50 });
  });
});
