import { expect, test } from "vitest";
import { mapOf } from "../../../testing/lattice-enumeration";
import type { Settings } from "../../options";
import { inspectDataset, readDataset } from "..";

const filesOf = (text: string) => [{ name: "map.csv", bytes: new TextEncoder().encode(text) }];

async function read(text: string, reading: Settings = {}) {
  const { data, warnings } = await readDataset(filesOf(text), { kind: "labels", reading });
  return { map: { ...data, cells: Array.from(data.cells) }, warnings: warnings.join(" ") };
}

test.each([
  ["commas", "0,1,1,0\n,1,0,\n1,1,0,0\n", /^$/],
  ["tabs", "0\t1\t1\t0\r\n\t1\t0\t\r\n1\t1\t0\t0", /^$/],
  ["decimals", "0,0;1,0;1,0;0,0\n;1,0;0,0;\n1,0;1,0;0,0;0,0\n", /^$/],
  ["double spacing", "0,1,1,0\n\n,1,0,\n\n1,1,0,0\n\n", /^$/],
  ["a margin", ",,,,,\n,0,1,1,0,\n,,1,0,,\n,1,1,0,0,\n,,,,,\n", /^$/],
  ["a title", "Plot 7 in May,,,\n0,1,1,0\n,1,0,\n1,1,0,0\n", /title/],
  ["NA", "0 1 1 0\nNA 1 0 NA\n1 1 0 0\n", /2 cells with "NA"/],
  [
    "R's write.csv",
    '"","V1","V2","V3","V4"\n"1",0,1,1,0\n"2",NA,1,0,NA\n"3",1,1,0,0\n',
    /row and column/,
  ],
  [
    "R's write.table",
    '"V1" "V2" "V3" "V4"\n"1" 0 1 1 0\n"2" NA 1 0 NA\n"3" 1 1 0 0\n',
    /row and column/,
  ],
  ["pandas", ",0,1,2,3\n0,0,1.0,1,0\n1,,1.0,0,\n2,1,1.0,0,0\n", /row and column/],
  [
    "a raster",
    "ncols 4\nnrows 3\ncellsize 5\nNODATA_value -9999\n0 1 1 0\n-9999 1 0 -9999\n1 1 0 0\n",
    /^$/,
  ],
])("a map saved with %s is the same map", async (_, text, warning) => {
  const { map, warnings } = await read(text);
  expect(map).toEqual(mapOf("0110 .10. 1100"));
  expect(warnings).toMatch(warning);
});

test.each([
  ["0,1\n,\n1,1\n", {}, "01 .. 11", /empty row on line 2/],
  ["0,1\n\n1,1\n0,0\n", {}, "01 11 00", /Line 2 holds no cells/],
  ["001\n011\n221\n", {}, "001 011 221", /each character/],
  ["0,1,2\n0,0,1\n0,1,1\n", {}, "012 001 011", /^"2" on line 1 is the only cell/],
  ["0,1\n9,1\n", { outside: "9" }, "01 .1", /^$/],
  ["a,b\n0,1\n1,1\n", { headings: "top" }, "01 11", /^$/],
])("%j is read with any doubt named", async (text, reading, picture, warning) => {
  const { map, warnings } = await read(text, reading);
  expect(map).toEqual(mapOf(picture));
  expect(warnings).toMatch(warning);
});

test("labels are ordered by value and then as words, and look-alikes are pointed out", async () => {
  const { map, warnings } = await read("oak,10,none\nOak,2,-9999\noak,2,10\n", {
    headings: "none",
  });
  expect(map.labels).toEqual(["-9999", "2", "10", "Oak", "none", "oak"]);
  expect(warnings).toMatch(/letter case.*"-9999" was read as a label/);
});

test.each([
  ["0,1,1\n0,1\n1,1,0\n", /line 2: the grid is ragged: this row has 2 cells, where others have 3/],
  ["0,1\n0,1\n1,1,0\n", /line 3: the grid is ragged/],
  ["0,1,1,\n0,1,\n1,1,0,\n", /line 2: the grid is ragged/],
  ["1100\n100\n1000\n", /line 2: the grid is ragged/],
  ["ncols 2\nnrows 3\n0 1\n1 1\n", /2 rows, which is not the nrows/],
  ["ncols 2\nnrows 3\n", /no rows/],
  ["NA,NA\nNA,NA\n", /no cell has a label/],
  ["1,1,2,3,4,5,6,7\n1,8,9,10,11,12,13,14\n", /line 2: "13" is one more than the limit of 12/],
])("%j is refused", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test("a grid is told from genotypes by having no names down its side", async () => {
  const rows = ["1 1 2 2", "1 2 2 2", "2 2 1 1", "1 1 1 2"];
  const summaryOf = async (lines: string[]) =>
    inspectDataset(await readDataset(filesOf(lines.join("\n")), { reading: {} })).summary;
  expect(await summaryOf(rows)).toMatchObject({
    kind: "labels",
    cells: 16,
    counts: [8, 8],
    warnings: [expect.stringContaining("--as genotypes")],
  });
  expect((await summaryOf(rows.map((row, at) => `cat${at} ${row}`))).kind).toBe("genotypes");
});
