import { Resvg } from "@resvg/resvg-wasm";
import Papa from "papaparse";
import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import type { Cell, Figure, Report } from "../../core/analyses/report";
import { tableToCsv } from "./csv";
import { pictureOf } from "./picture";
import { pictureToPng, svgToPng } from "./png";
import { exportFiles } from "./report-files";
import { figureToSvg } from "./svg";

const figureLabelled = (label: string): Figure => ({
  id: "bars",
  title: "Bars",
  caption: "",
  width: 480,
  height: 192,
  option: {
    xAxis: { type: "category", data: [label] },
    yAxis: {},
    series: [{ type: "bar", data: [3], color: "#0072b2" }],
  },
});

const tableOf = (...cells: Cell[]) => ({
  id: "cells",
  title: "Cells",
  caption: "",
  columns: [{ label: "Row" }, { label: "=Value", decimals: 1 }],
  rows: cells.map((cell, row) => [row, cell]),
});

const secondColumn = (csv: string) =>
  Papa.parse<string[]>(csv, { skipEmptyLines: true }).data.map((row) => row[1]);

test("CSV disarms formulas, and keeps numbers with their sign and every digit", () => {
  const csv = tableToCsv(
    tableOf("=1+1", "@A1", "-2+3", "+x\ny", -7848.123456789, "-9", null, 'a,"b"'),
  );
  expect(secondColumn(csv)).toEqual([
    "'=Value",
    ...["'=1+1", "'@A1", "'-2+3", "'+x\ny"],
    ...["-7848.123456789", "-9", "", 'a,"b"'],
  ]);
});

test("CSV has a byte-order mark only where its text needs one", () => {
  expect(tableToCsv(tableOf("Miller"))).toMatch(/^Row/);
  expect(tableToCsv(tableOf("Müller"))).toMatch(/^\uFEFFRow/);
});

test("SVG draws the series, and a label stays text", () => {
  const svg = figureToSvg(figureLabelled("<b>Müller&Söhne</b>\x01"));
  expect(svg).toContain('fill="#0072b2"');
  expect(svg).toContain("&lt;b&gt;Müller&amp;Söhne&lt;/b&gt;\uFFFD");
});

test("SVG holds every bar of a series that is long enough to be drawn in stages", () => {
  const data = Array.from({ length: 5000 }, () => 1);
  const option: Figure["option"] = {
    xAxis: { type: "category" },
    yAxis: {},
    series: [{ type: "bar", data, color: "#0072b2" }],
  };
  const svg = figureToSvg({ ...figureLabelled(""), option });
  expect(svg.match(/fill="#0072b2"/g)).toHaveLength(5000);
});

test("PNG is 300 dpi, and says so", async () => {
  const png = await pictureToPng(pictureOf(figureLabelled("a")), 300);
  // 480 × 192 CSS pixels are 5 × 2 inches.
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([1500, 600]);
  const chunk = png.indexOf("pHYs");
  expect(png.readUInt32BE(chunk + 4) * 0.0254).toBeCloseTo(300, 1);
  expect(png.readUInt32BE(chunk + 13)).toBe(crc32(png.subarray(chunk, chunk + 13)));
});

test("PNG is opaque white behind the figure", async () => {
  const png = await svgToPng('<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>');
  const image = `<image width="8" height="8" href="data:image/png;base64,${png.toString("base64")}"/>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8">${image}</svg>`;
  expect(new Set(new Resvg(svg, { background: "red" }).render().pixels)).toEqual(new Set([255]));
});

test("PNG has a glyph of its own for each Greek or accented letter", async () => {
  const drawn = new Set<string>();
  for (const label of ["α", "λ", "ü", "u", " "]) {
    drawn.add((await svgToPng(figureToSvg(figureLabelled(label)))).toString("base64"));
  }
  expect(drawn.size).toBe(5);
});

test("a report exports each item in the formats that suit it, and its methods", async () => {
  const report: Report = {
    headline: "Three.",
    trust: { exactness: "exact", converged: true, text: "Counted." },
    sections: [{ title: "All", figures: [figureLabelled("a")], tables: [tableOf(3)] }],
    attachments: [],
    methods: "We counted.",
    citations: ["Abacus (1900)."],
  };
  const provenance = { version: "1.2.3", command: "demarc count", warnings: ["Few."] };
  const files = exportFiles(report, provenance);
  expect(files.map(({ name }) => name)).toEqual([
    "bars.svg",
    "bars.png",
    "bars.pdf",
    "cells.csv",
    "tables.xlsx",
    "report.html",
    "methods.txt",
  ]);
  expect(await files[6].contents()).toMatch(
    /Three.*Few.*We counted.*Abacus.*1\.2\.3.*demarc count/s,
  );
  expect(exportFiles(report, provenance, ["csv"])[0].name).toBe("cells.csv");
});
