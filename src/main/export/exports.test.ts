import { Parser } from "htmlparser2";
import { spawnSync } from "node:child_process";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { editedReport } from "../../core/analyses/figures/edits";
import type { PictureOptions } from "../../core/analyses/figures/picture-options";
import { REDRAW, type Report, type Table } from "../../core/analyses/report";
import { barPlot } from "../../core/analyses/structure/report/bar-plot";
import { unzip } from "../../core/formats/containers/zip";
import { smallTypeWarnings } from "./picture";
import { archiveOf, exportFiles } from "./report-files";

const NAMES = ["=1+1", "<b>Müller&Söhne</b>", "Λίμνη Łódź", 'a class="b" id="zr0"'];
const TITLE = "</title><b>β & Ångström</b>";

const individuals = NAMES.map((name) => ({ label: name, population: name }));
const figure = {
  id: "bars",
  title: "Bars",
  ...barPlot([{ name: "Ancestry", q: NAMES.map((_, at) => [at / 4, 1 - at / 4]) }], {
    groups: NAMES.map((name, at) => ({ name, members: [at] })),
    individuals,
    namesEveryone: false,
    description: NAMES.join(" "),
  }),
};
const table: Table = {
  id: "names",
  title: NAMES[1],
  caption: NAMES[1],
  columns: [{ label: NAMES[0] }, { label: NAMES[1], decimals: 2 }],
  rows: NAMES.map((name, at) => [name, at / 3]),
};
const report: Report = editedReport(
  {
    headline: NAMES[1],
    trust: { exactness: "mcmc", converged: false, text: NAMES[1] },
    sections: [{ title: NAMES[1], figures: [figure], tables: [table] }],
    attachments: [],
    methods: `We sampled at ${NAMES[1]}.`,
    citations: [`${NAMES[1]} (1900).`],
  },
  { figureTitles: new Map([["bars", TITLE]]) },
);
const provenance = {
  title: TITLE,
  version: "1.2.3",
  command: `demarc count '${NAMES[1]}' --seed 77`,
  warnings: [NAMES[1]],
  facts: [["Seed", "77"]] as [string, string][],
};

const fileNamed = (name: string, options?: Partial<PictureOptions>, source = report) =>
  exportFiles(source, provenance, undefined, options).find((file) => file.name === name)!;
const exported = async (...which: Parameters<typeof fileNamed>) =>
  Buffer.from(await fileNamed(...which).contents());

/** By the name of the element, the texts that stand directly in one. */
function parsed(markup: Uint8Array, xmlMode: boolean): Record<string, string[]> {
  const texts: Record<string, string[]> = {};
  const open: string[] = [];
  new Parser(
    {
      onopentag: (name) => (open.push(name), (texts[name] ??= []).push("")),
      ontext(text) {
        const own = texts[open.at(-1)!];
        if (own) own[own.length - 1] += text;
      },
      onclosetag: () => open.pop(),
    },
    { xmlMode, recognizeSelfClosing: true },
  ).end(Buffer.from(markup).toString());
  return texts;
}

const hasPoppler = spawnSync("pdftotext", ["-v"]).error === undefined;

describe("names that look like formulas or markup stay text", () => {
  test("in SVG", async () => {
    const { text, title, b } = parsed(await exported("bars.svg"), true);
    expect(text).toEqual(expect.arrayContaining([...NAMES, TITLE]));
    expect([title, b]).toEqual([[TITLE], undefined]);
  });

  test.skipIf(!hasPoppler)("in PDF, as poppler reads it", async () => {
    const { stdout, stderr } = spawnSync("pdftotext", ["-", "-"], {
      input: await exported("bars.pdf"),
      encoding: "utf8",
    });
    for (const name of [...NAMES, TITLE]) expect(stdout).toContain(name);
    expect(stderr).toBe("");
  });

  test("in CSV", async () => {
    const { data } = Papa.parse<string[]>(String(await exported("names.csv")), {
      skipEmptyLines: true,
    });
    expect(data.map(([name]) => name)).toEqual(["'=1+1", "'=1+1", ...NAMES.slice(1)]);
  });

  test("in XLSX, beside numbers with every digit", async () => {
    const parts = await unzip({
      name: "tables.xlsx",
      bytes: new Uint8Array(await exported("tables.xlsx")),
    });
    const part = (end: string) => parsed(parts.find(({ name }) => name.endsWith(end))!.bytes, true);
    expect(part("sharedStrings.xml").t).toEqual(
      expect.arrayContaining([...NAMES, provenance.command]),
    );
    expect(part("sheet1.xml").v).toContain(String(1 / 3));
    expect(part("sheet1.xml").f).toBeUndefined();
  });

  test("in the HTML report, which holds all that repeats the run and refers to nothing", async () => {
    const html = await exported("report.html");
    const { td, text, p, pre, dd, h1, span, b, script } = parsed(html, false);
    expect(td).toEqual(NAMES.flatMap((name, at) => [name, (at / 3).toFixed(2)]));
    expect(text).toEqual(expect.arrayContaining(NAMES));
    expect(p).toEqual(
      expect.arrayContaining([report.methods, ...report.citations, `Warning: ${NAMES[1]}`]),
    );
    expect({ pre, dd, h1, span, b, script }).toEqual({
      pre: [provenance.command],
      dd: ["77", "Demarc 1.2.3"],
      h1: [TITLE],
      span: ["Not converged"],
    });
    expect(String(html)).not.toMatch(/\b(src|href)=|url\((?!#)/);
  });
});

describe("a size in millimetres", () => {
  const size = { width: 127, height: 50.8, dpi: 600 }; // 5 by 2 inches.

  test("is the size of the SVG, the PNG and the PDF", async () => {
    expect(String(await exported("bars.svg", size))).toContain('width="127mm" height="50.8mm"');
    const png = await exported("bars.png", size);
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([3000, 1200]);
    expect(png.readUInt32BE(png.indexOf("pHYs") + 4) * 0.0254).toBeCloseTo(600, 1);
    expect(String(await exported("bars.pdf", size))).toContain("/MediaBox [0 0 360 144]");
  });

  test("rearranges a figure to keep type of 7 pt, or else warns", async () => {
    const svg = String(await exported("bars.svg", { width: 85, height: 90 }));
    const [across, down] = /viewBox="\S+ \S+ (\S+) (\S+)"/.exec(svg)!.slice(1).map(Number);
    const pointsPerUnit = (85 / 25.4) * (72 / across);
    expect(12 * pointsPerUnit).toBeCloseTo(7, 3);
    expect(down / across).toBeCloseTo(90 / 85, 3);
    expect(smallTypeWarnings([figure], { width: 85 })).toEqual([]);
    expect(smallTypeWarnings([{ ...figure, [REDRAW]: undefined }], { width: 85 })).toEqual([
      expect.stringContaining("3.3 pt"),
    ]);
  });

  test("is refused where the PNG would exhaust the memory", async () => {
    await expect(exported("bars.png", { width: 2000, height: 2000, dpi: 300 })).rejects.toThrow(
      /more than 100,000,000 pixels. Ask for at most 12[67] dpi/,
    );
  });
});

test("a title is drawn if it was edited, unless asked otherwise", async () => {
  const unedited = { ...report, sections: [{ title: "", figures: [figure], tables: [] }] };
  const texts = async (source: Report, titles?: PictureOptions["titles"]) =>
    parsed(await exported("bars.svg", { titles }, source), true).text;
  expect(await texts(unedited)).not.toContain("Bars");
  expect(await texts(unedited, "all")).toContain("Bars");
  expect(await texts(report, "none")).not.toContain(TITLE);
});

test("sheets get distinct names that Excel takes", async () => {
  const long = "frequencies-of-alleles-by-cluster";
  const tables = [`${long}-k2`, `${long}-k3`, "about"].map((id) => ({ ...table, id }));
  const bytes = await exported(
    "tables.xlsx",
    {},
    { ...report, sections: [{ title: "", figures: [], tables }] },
  );
  const [workbook] = await unzip(
    { name: "", bytes: new Uint8Array(bytes) },
    (path) => path === "xl/workbook.xml",
  );
  const names = [...String(Buffer.from(workbook.bytes)).matchAll(/<sheet [^>]*name="([^"]*)"/g)];
  expect(names.map(([, name]) => name)).toEqual([
    long.slice(0, 31),
    `${long.slice(0, 29)} 2`,
    "about 2",
    "About",
  ]);
});

test("a table too large for a workbook gives way to a notice, and the others stay", async () => {
  const large = { ...table, id: "large", rows: Array<Table["rows"][number]>(2 ** 20).fill([1, 2]) };
  const bytes = await exported(
    "tables.xlsx",
    {},
    { ...report, sections: [{ title: "", figures: [], tables: [large, table] }] },
  );
  const [strings] = await unzip({ name: "", bytes: new Uint8Array(bytes) }, (path) =>
    path.endsWith("sharedStrings.xml"),
  );
  expect(parsed(strings.bytes, true).t).toEqual(
    expect.arrayContaining([expect.stringContaining("Use large.csv"), ...NAMES]),
  );
});

test("an archive holds each file as it would be saved alone", async () => {
  const files = ["bars.svg", "bars.png", "names.csv"].map((name) => fileNamed(name));
  const archive = await archiveOf("all.zip", () => [...files, files[0]]).contents();
  const unpacked = await unzip({ name: "all.zip", bytes: new Uint8Array(Buffer.from(archive)) });
  expect(unpacked.map(({ name }) => name)).toEqual(files.map(({ name }) => name));
  for (const { name, bytes } of unpacked)
    expect((await exported(name)).equals(bytes), name).toBe(true);
});
