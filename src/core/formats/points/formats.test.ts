import * as fc from "fast-check";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import {
  box,
  feature,
  fileOf,
  filesOf,
  geoJsonOf,
  placesOf,
  shapefileOf,
  WGS_84,
} from "../../../testing/point-files";
import { workbookOf, zipOf } from "../../../testing/workbook";
import { InputError } from "../../input-error";
import type { Settings } from "../../options";
import type { Vertex } from "../../spatial/window";
import { inspectDataset, readDataset } from "../index";

type Contents = Record<string, string | Uint8Array>;
const read = (contents: Contents, reading: Settings = {}) =>
  readDataset(filesOf(contents), { kind: "points", reading });

const PLACES: Vertex[] = [
  [101.5, 202],
  [103, 204.25],
  [107, 200.5],
];
const MARKS = ["oak", "Föhre", "oak"];
const window = "100,110,200,210";
const rows = PLACES.map((place, at) => [...place, MARKS[at]]);
const points = PLACES.map((place, at) => feature("Point", place, { kind: MARKS[at] }));
const single = PLACES.map((place) => [[place]]);
const trees = { ...shapefileOf("trees", 1, single, MARKS), "trees.cpg": "ANSI 1252" };
const TABLE = `x,y,kind\n${rows.join("\n")}`;
const PPINIT = "3\nTREES\n100 110 200 210 10\n101.5 202\n103 204.25\n107 200.5\n";
const GEOJSON = geoJsonOf(points, "EPSG:27700");

const MARKED: [format: string, form: string, Contents][] = [
  ["delimited", "plain", { t: TABLE }],
  [
    "imagej",
    "Results",
    {
      t: ` \tArea\tX\tY\tkind\n${rows.map((row, at) => [at + 1, 9, ...row].join("\t")).join("\n")}`,
    },
  ],
  [
    "xlsx",
    "after a sheet of notes",
    {
      t: await workbookOf({
        Notes: [["Plot", 3]],
        Trees: [["Plot 3"], [], ["X", "Y", "kind"], ...rows],
      }),
    },
  ],
  [
    "delimited",
    "well-known text",
    { t: `WKT,kind\n${rows.map(([x, y, kind]) => `"POINT Z (${x} ${y} 9)",${kind}`).join("\n")}` },
  ],
  ["geojson", "a collection", { t: GEOJSON }],
  ["geojson", "gzipped", { t: gzipSync(GEOJSON) }],
  ["geojson", "UTF-16", { t: Buffer.from(`\ufeff${GEOJSON}`, "utf16le") }],
  [
    "geojson",
    "a feature to a line",
    { t: points.map((one) => `\x1e${JSON.stringify(one)}\r\n`).join("") },
  ],
  ["shapefile", "loose", trees],
  ["shapefile", "opened by its table", Object.fromEntries(Object.entries(trees).reverse())],
  ["shapefile", "with heights", shapefileOf("t", 11, single, MARKS)],
  [
    "shapefile",
    "zipped on a Mac",
    { t: await zipOf({ ...shapefileOf("gis/t", 21, single, MARKS), "__MACOSX/gis/._t.shp": "x" }) },
  ],
];
const UNMARKED: typeof MARKED = [
  ["ppinit", "plain", { t: PPINIT }],
  [
    "ppinit",
    "with no title, two points to a line and an end mark",
    { t: "3\r\n\r\n100 110 210 200 1\r\n101.5 202 103 204.25\r\n107 200.5\r\n-EOR-" },
  ],
  [
    "geojson",
    "a bare geometry with heights",
    {
      t: JSON.stringify({ type: "MultiPoint", coordinates: PLACES.map((place) => [...place, 9]) }),
    },
  ],
  [
    "shapefile",
    "a multipoint with no index",
    { "T.SHP": shapefileOf("t", 18, [[PLACES]])["t.shp"] },
  ],
];

test.each([...MARKED, ...UNMARKED])(
  "%s, %s, gives the table's points",
  async (format, _, contents) => {
    const found = await readDataset(filesOf(contents), { reading: {} });
    expect([found.kind, found.format]).toEqual(["points", format]);
    const { data, reading } = await read(contents, { window });
    expect(placesOf(data)).toEqual(PLACES);
    expect((await read(contents, reading)).data).toEqual(data);
  },
);

const eachLine = (text: string, edit: (line: string) => string) =>
  text.split("\n").map(edit).join("\n");

test.each<[string, (text: string) => string | Uint8Array]>([
  ["a byte-order mark", (text) => `\ufeff${text}`],
  ["big-endian UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["a legacy code page", (text) => Buffer.from(text, "latin1")],
  ["CR line endings", (text) => text.replaceAll("\n", "\r")],
  ["blank rows and trailing spaces", (text) => text.replaceAll("\n", "  \r\n\r\n")],
])("every text format may be saved with %s", async (_, save) => {
  for (const text of [TABLE, PPINIT, GEOJSON]) {
    const { data } = await readDataset([fileOf(save(text))], { reading: {} });
    expect(data).toEqual((await read({ text })).data);
  }
});

test.each<[string, (text: string) => string]>([
  ["title rows", (text) => `Plot 3, 2019\n\n${text}`],
  ["capitals", (text) => text.toUpperCase()],
  ["empty cells", (text) => eachLine(`${text}\n`, (line) => `${line},,`)],
  ["decimal commas", (text) => text.replaceAll(",", ";").replaceAll(".", ",")],
  ["quoted fields", (text) => text.replace(/[^,\n]+/g, '"$&"')],
])("points and their window may be saved with %s", async (_, save) => {
  const corners = `x,y\n${box(100.5, 110, 200, 210.5).join("\n")}`;
  const saved = await read({ t: save(TABLE), window: save(corners) });
  expect(saved.data).toEqual((await read({ t: TABLE }, { window: "100.5,110,200,210.5" })).data);
});

describe("marks", () => {
  test.each(MARKED)("select a subset of %s, %s", async (_, __, contents) => {
    expect(placesOf((await read(contents, { window, mark: "Föhre" })).data)).toEqual([PLACES[1]]);
  });

  test("one type keeps the window of all types", async () => {
    const [all, oaks] = [await read({ TABLE }), await read({ TABLE }, { mark: "OAK" })];
    expect(oaks.data.x).toHaveLength(2);
    expect(oaks.data.window).toEqual(all.data.window);
    expect(oaks.offers?.mark.map(({ label }) => label)).toEqual(["oak (2)", "Föhre (1)"]);
  });

  test("several can be listed, and an unknown or ambiguous one is refused", async () => {
    const t = "x,y,a,b\n1,2,1,2\n3,5,2,3\n4,4,3,3";
    expect((await read({ t }, { markColumn: "a", mark: "1, 3.0" })).data.x).toHaveLength(2);
    await expect(read({ t }, { mark: "2" })).rejects.toThrow("several columns hold");
    await expect(read({ t }, { markColumn: "b", mark: "1" })).rejects.toThrow('one of "2"');
    await expect(read({ PPINIT }, { mark: "oak" })).rejects.toThrow("The file has no marks");
  });
});

test("ppinit states its window, and a scale that is applied on request", async () => {
  expect((await read({ PPINIT })).data).toMatchObject({
    windowIsEstimated: false,
    window: { area: 100 },
  });
  const { data } = await read({ PPINIT }, { applyScale: "true" });
  expect([data.window.area, placesOf(data)[0]]).toEqual([1, [10.15, 20.2]]);
  const { warnings } = await read({ t: PPINIT.replace("3", "4") });
  expect(warnings[0]).toContain("declares 4 points, but the file holds 3");
});

test("features and records without a place are counted, and deleted records left out", async () => {
  const json = await read({ t: geoJsonOf([...points, { type: "Feature", geometry: null }]) });
  expect(json.warnings).toContainEqual(expect.stringMatching(/^1 feature without.*line 5/));
  const shapes = await read(
    shapefileOf("t", 1, [[], [[[0, 0]]], ...single], ["a", "*b", ...MARKS]),
  );
  expect(placesOf(shapes.data)).toEqual(PLACES);
  expect(shapes.warnings.join()).toMatch(/1 record that the \.dbf.*1 record without.*record 1/);
});

test("an archive with two layers of points asks for one", async () => {
  const t = await zipOf({ ...trees, ...shapefileOf("old/stumps", 1, single.slice(1)) });
  await expect(read({ t })).rejects.toThrow(/--layer: "trees".*"old\/stumps"/);
  expect((await read({ t }, { layer: "stumps" })).data.x).toHaveLength(2);
});

describe("a window with a hole, a part that fills some of it, and a separate part", async () => {
  const polygons = [
    [box(100, 110, 200, 210), box(104, 106, 206, 209).reverse()],
    [box(104, 106, 206, 207)],
    [box(120, 123, 200, 201)],
  ];
  const area = 100 - 6 + 2 + 3;
  const plot = shapefileOf("plot", 5, polygons);
  const multiPolygon = feature("MultiPolygon", polygons);

  test.each<[string, Contents]>([
    ["plot.json", { "plot.json": JSON.stringify(multiPolygon.geometry) }],
    ["plot.json", { "plot.json": geoJsonOf(polygons.map((rings) => feature("Polygon", rings))) }],
    ["plot.shp", plot],
    ["plot.zip", { "plot.zip": await zipOf(shapefileOf("plot", 15, polygons)) }],
  ])("is read from %s, named or only dropped with the points", async (name, contents) => {
    expect((await read({ TABLE, ...contents }, { window: name })).data.window.area).toBe(area);
    expect((await read({ ...contents, TABLE })).data.window.area).toBe(area);
    await expect(read({ t: "x,y\n105,208", ...contents })).rejects.toThrow("outside the window");
  });

  test("is taken from the file of the points, if it holds them", async () => {
    for (const t of [geoJsonOf([multiPolygon, ...points]), await zipOf({ ...plot, ...trees })]) {
      expect((await read({ t })).data.window.area).toBe(area);
    }
    const { data, warnings } = await read({
      t: geoJsonOf([feature("Polygon", polygons[2]), ...points]),
    });
    expect(data.windowIsEstimated).toBe(true);
    expect(warnings).toContainEqual(expect.stringContaining("cannot be the window"));
  });
});

test.each<[string, Contents]>([
  ["t: the file is empty", { t: "" }],
  ['t, line 3: "1O3" is not a number', { t: GEOJSON.replace("103", "1O3") }],
  ["t, line 3: a position has 1 value", { t: GEOJSON.replace("103,", "") }],
  ["t, line 4: the file ends before its brackets are closed", { t: GEOJSON.slice(0, -3) }],
  ["t, line 1: brackets are nested deeper", { t: "[".repeat(1e6) }],
  ["the JSON is not GeoJSON", { t: '{"x":[1,2],"y":[3,4]}' }],
  ['t, line 2: "POINT (1)" in column "x"', { t: "id,geom\na,POINT (1)\nb,POINT (1 2)" }],
  ["the file is KML", { t: '<?xml version="1.0"?>\n<kml></kml>' }],
  ['t, line 1: "#" stands where the opening {', { t: `# trees\n${GEOJSON}` }],
  ["holds no points", { t: geoJsonOf([feature("Polygon", [box(0, 1)])]) }],
  ['t, line 5: "1O3" is not a number', { t: PPINIT.replace("103", "1O3") }],
  ["t, line 5: the row has 1 value", { t: PPINIT.replace("103", "") }],
  [
    "t.shp: the file is cut short",
    { "t.shp": shapefileOf("t", 1, single)["t.shp"].subarray(0, 150) },
  ],
  ["t.dbf: the table has 1 row for 3 shapes", shapefileOf("t", 1, single, ["oak"])],
  ["whose coordinates are in t.shp", { "t.prj": WGS_84 }],
  ["holds lines, and no points", shapefileOf("t", 3, [[PLACES]])],
])("the fault %j", (message, contents) => expect(read(contents)).rejects.toThrow(message));

test("damage to any format gives a reading or an input error", async () => {
  const ring = [box(10, 11, 50, 51), box(10.1, 10.2, 50.1, 50.2)];
  const nests: Vertex[] = [
    [10.5, 50.5],
    [10.7, 50.9],
  ];
  const sets = [...MARKED, ...UNMARKED].map(([, , contents]) => contents);
  const inDegrees: Contents[] = [
    { t: geoJsonOf([feature("Polygon", ring), feature("MultiPoint", nests)]) },
    { ...shapefileOf("t", 8, [[nests]]), "t.prj": WGS_84, ...shapefileOf("plot", 5, [ring]) },
    { t: `lon,lat\n${nests.join("\n")}`, "window.csv": `x,y\n${ring.flat().join("\n")}` },
  ];
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('09-e.,"[]{}\n\0')));
  const edit = fc.tuple(fc.nat(), fc.nat(), fc.constantFrom(1, 1, 1, 0, 3, 1e6), byte);
  const property = fc.asyncProperty(
    fc.oneof(fc.constantFrom(...sets), fc.constantFrom(...inDegrees)),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    async (contents, edits) => {
      const files = filesOf(contents);
      for (const [which, place, removed, inserted] of edits) {
        const { name, bytes } = files[which % files.length];
        const at = place % bytes.length;
        const pieces = [bytes.subarray(0, at), Buffer.of(inserted), bytes.subarray(at + removed)];
        files[which % files.length] = fileOf(Buffer.concat(pieces), name);
      }
      const dataset = await readDataset(files, { kind: "points", reading: {} }).catch(
        (error: unknown) => {
          if (!(error instanceof InputError)) throw error;
          expect(error.message).not.toMatch(/undefined|NaN/);
        },
      );
      if (dataset === undefined) return;
      const { x, y, window } = dataset.data;
      expect([...x, ...y, Math.log(window.area)].every(Number.isFinite)).toBe(true);
      expect(JSON.stringify(inspectDataset(dataset))).not.toMatch(/undefined|NaN/);
    },
  );
  await fc.assert(property, {
    seed: 1,
    numRuns: 400,
  });
});
