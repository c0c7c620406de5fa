import * as fc from "fast-check";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { fileOf, placesOf } from "../../../testing/point-files";
import { InputError } from "../../input-error";
import type { Settings } from "../../options";
import { statisticsOf } from "../../spatial/strauss/model";
import { inspectDataset, readDataset } from "../index";

const read = (text: string, reading: Settings = { window: "0,10,0,10" }) =>
  readDataset([fileOf(text)], { kind: "points", reading });
const readWithin = (text: string, polygon: string) =>
  readDataset([fileOf(text), fileOf(polygon, "plot.csv")], {
    kind: "points",
    reading: { window: "plot.csv" },
  });

describe("layouts", () => {
  test.each([
    "x,y\n1.5,2\n3,4.25\n7,0.5",
    "1.5,2\n3,4.25\n7,0.5",
    "1.5, 2\n3, 4.25\n7, 0.5",
    "Y\tX\n2\t1.5\n4.25\t3\n0.5\t7",
    "x;y\n1,5;2\n3;4,25\n7;0,5",
    "1,5 2,0\n3,0 4,25\n7,0 0,5",
    'x,y\n"1,5",2\n3,"4,25"\n7,"0,5"',
    "  1.5   2\n  3     4.25\n  7     0.5",
    "1.5\t\t2\n3\t4.25\n7\t\t0.5",
    "Survey 2019 plot 3\nThe x and y of trees\nx y\n1.5 2\n3 4.25\n7 0.5",
    "Survey 2019 plot 3\n1.5 2\n3 4.25\n7 0.5",
    "# x y\n1.5 2\n# felled\n3 4.25\n7 0.5",
    "sep=;\nx;y;;\n1.5;2;;\n\n3;4.25;;\n7;0.5;;\n;;;",
    '"x" "y"\n"1" 1.5 2\n"2" 3 4.25\n"3" 7 0.5',
    '"","x","y"\n"1",1.5,2\n"2",3,4.25\n"3",7,0.5',
    "X,x,y\n1,1.5,2\n2,3,4.25\n3,7,0.5",
    "#,x,y\n1,1.5,2\n2,3,4.25\n3,7,0.5",
    "1 1.5 2\n2 3 4.25\n3 7 0.5",
    "a,1.5,2\nb,3,4.25\nc,7,0.5",
    "along,across\n1.5,2\n3,4.25\n7,0.5",
    "dbh,Northing,Easting\n9,2,1.5\n8,4.25,3\n9,0.5,7",
    "x,y\nm,m\n1.5,2\n3,4.25\n7,0.5",
    "Hochwert;Rechtswert\n2;1,5\n4,25;3\n0,5;7",
    "UTM_N,UTM_E\n2,1.5\n4.25,3\n0.5,7",
    "tree_y,tree_x\n2,1.5\n4.25,3\n0.5,7",
    'tag,x,y\n"#1",1.5,2\n"#2",3,4.25\n"#3",7,0.5',
    "x,y\n1.5,2\nx,y\n3,4.25\n7,0.5",
  ])("%j", async (text) => {
    const dataset = await read(text);
    expect(placesOf(dataset.data)).toEqual([
      [1.5, 2],
      [3, 4.25],
      [7, 0.5],
    ]);
    expect(dataset.warnings).toEqual([]);
    expect((await read(text, dataset.reading)).data).toEqual(dataset.data);
  });

  test("a guess among several numeric columns is stated, and can be overruled", async () => {
    const text = "height,a,b\n9.5,1,2\n8.5,3,4";
    expect((await read(text)).warnings).toEqual([
      expect.stringContaining('"height" was taken as x'),
    ]);
    const chosen = await read(text, { window: "0,9,0,9", xColumn: "A", yColumn: "3" });
    expect(placesOf(chosen.data)).toEqual([
      [1, 2],
      [3, 4],
    ]);
    expect(chosen.warnings).toEqual([]);
    await expect(read(text, { xColumn: "c" })).rejects.toThrow(/no column "c".*"height"/);
  });

  test("headings that end in x and y are preferred, but among other numbers only as a guess", async () => {
    const { data, warnings, offers } = await read("dbh,Shape_X,Shape_Y\n9,1,2\n8,3,4");
    expect(placesOf(data)[0]).toEqual([1, 2]);
    expect(warnings).toEqual([expect.stringContaining('"Shape_X" was taken as x')]);
    expect(offers?.yColumn.map(({ value }) => value)).toEqual(["dbh", "Shape_X", "Shape_Y"]);
  });

  test("the unit comes from the option, or from the headings", async () => {
    const text = "x (m) y (m)\n1 2\n3 5";
    expect((await read(text, {})).data.unit).toBe("m");
    expect((await read("X,Y\n(micron),(micron)\n1,2\n3,5", {})).data.unit).toBe("micron");
    expect((await read(text, { unit: "ft" })).data.unit).toBe("ft");
  });

  test("thousands are told from decimals, or the doubt is stated", async () => {
    const grouped = await read("x;y\n512 345,5;6.700.001,25\n1.234,5;7", {});
    expect(placesOf(grouped.data)).toEqual([
      [512345.5, 6700001.25],
      [1234.5, 7],
    ]);
    const text = "x\ty\n1,234\t5\n2,500\t7";
    expect((await read(text)).warnings).toEqual([expect.stringContaining("read as 1.234")]);
    expect(placesOf((await read(text, { decimal: "point" })).data)[0]).toEqual([1234, 5]);
  });
});

describe("faults", () => {
  test.each([
    ["x,y\n1,2\n3,1O\n5,6", 'line 3: "1O" in column "y" is not a number'],
    ["1O,2\n3,4\n5,6", 'line 1: "1O" in column 1'],
    ["O,2\n3,4\n5,6", 'line 1: "O" in column 1'],
    ["x,y\n1,2\n3\n5,6", "line 3: the row has 1 value where 2"],
    ["x,y\n1,5,2,5\n3,5,4,5\n2,1,4,4", "line 2: the row has 4 values"],
    ["id x y dbh\na 1 2 9\nb 3 9\nc 5 6 9", "line 3: the row has 3 values"],
    ["x,y\n1,1e200\n2,3", "too large"],
    ["x,y", "no rows of coordinates"],
    ["x,y\nNA,1", "no row has both"],
    ["length\n1.5\n2.5", "no two columns"],
  ])("%j", (text, message) => expect(read(text)).rejects.toThrow(message));

  test.each(["0,1,0", "0,0,0,1", "0,1,0,1O", "0,0 1,1", "absent.csv"])("the window %s", (window) =>
    expect(read("x,y\n0,0", { window })).rejects.toThrow("--window (Window) cannot be"),
  );
});

describe("warnings", () => {
  test("rows without coordinates are counted", async () => {
    const { data, warnings } = await read("x,y,tag\n1,2,a\n,,b\nNA,3,c\n4,5,d");
    expect(data.x).toHaveLength(2);
    expect(warnings).toEqual([expect.stringMatching(/^2 rows without.*line 3/)]);
  });

  test("a duplicate in the last row is counted, kept as it is, and removable", async () => {
    const text = "x,y\n1,2\n1,3\n4,2\n1.0,2";
    const kept = await read(text);
    expect(inspectDataset(kept).summary).toMatchObject({ points: 4, duplicates: 1 });
    expect(kept.warnings).toEqual([expect.stringContaining("1 duplicate point, on line 5")]);
    const removed = await read(text, { window: "0,9,0,9", removeDuplicates: "true" });
    expect(placesOf(removed.data)).toEqual([
      [1, 2],
      [1, 3],
      [4, 2],
    ]);
    expect(removed.warnings).toEqual([expect.stringContaining("was removed")]);
  });

  test("a row that a # hides is counted", async () => {
    const { data, warnings } = await read("tag,x,y\na,1,2\n#12,3,4\n# felled\nb,5,6");
    expect(data.x).toHaveLength(2);
    expect(warnings).toEqual([
      expect.stringMatching(/1 row with coordinates after a #, on line 3/),
    ]);
  });

  test("a doubt in the window's file is stated", async () => {
    const { warnings } = await readWithin("x,y\n1,1", "0\t0\n9,000\t0\n0\t9,000");
    expect(warnings).toEqual([
      'In plot.csv: "9,000" was read as 9. If that is wrong, edit the file.',
    ]);
  });

  test("marks are pooled", async () => {
    const { warnings } = await read("x,y,tree\n1,2,oak\n3,4,ash\n5,6,oak\n7,8,ash");
    expect(warnings).toEqual([expect.stringMatching(/"oak", "ash".*pooled/)]);
  });

  test.each([
    ["X,Y\n-0.1,51.5\n-0.2,51.4", true],
    ["lat,long\n-20,181\n-30,170", true],
    ["x,y\n0.1,0.5\n0.2,0.4", false],
    ["x,y\n20,50\n30,51", false],
    ["long,lat\n860,505\n861,506", false],
  ])("%j could be degrees: %s", async (text, areDegrees) => {
    const { warnings } = await read(text, {});
    expect(warnings.some((warning) => /(be|as) longitude/.test(warning))).toBe(areDegrees);
  });
});

describe("windows", () => {
  test("an estimate widens the bounding box by range/(n − 1), with a warning", async () => {
    const { data, warnings } = await read("x,y\n0,0\n4,1\n2,8", {});
    expect(data).toMatchObject({
      windowIsEstimated: true,
      window: { origin: [-2, -4], area: 128 },
    });
    expect(warnings).toEqual([expect.stringContaining("mimics clustering")]);
    for (const text of ["x,y\n1,2", "x,y\n1,2\n1,5"]) {
      await expect(read(text, {})).rejects.toThrow("span no area");
    }
  });

  test("points outside are counted, with both ranges, and a swap is suggested if it fits", async () => {
    const text = "x,y\n1,2\n3,40\n2,30";
    await expect(read(text, { window: "0,50,0,5" })).rejects.toThrow(
      /2 of the 3 points.*x from 1 to 3 and y from 2 to 40.*x from 0 to 50 and y from 0 to 5. Swapping/,
    );
    await expect(read(text)).rejects.toThrow(/to 10\. Correct --window/);
  });

  test("the edge is inside, also where it is oblique and far from the origin", async () => {
    const window = "500000.1,6700000.1 500000.4,6700000.1 500000.1,6700000.4";
    const onEdge =
      "x,y\n500000.2,6700000.3\n500000.3,6700000.2\n500000.4,6700000.1\n500000.1,6700000.4";
    expect((await read(onEdge, { window })).data.x).toHaveLength(4);
    await expect(read("x,y\n500000.2001,6700000.3", { window })).rejects.toThrow("outside");
    const { data } = await read("x,y\n0.30000000000000004,-1e-17", { window: "0,0.3,0,1" });
    expect([...data.x, ...data.y]).toEqual([0.3, 0]);
  });

  test.each(["-1e6,1e6,-1e6,1e6", "-1e6,-1e6 1e6,-1e6 1e6,1e6 -1e6,1e6"])(
    "the square %s contains the origin",
    async (window) => expect((await read("x,y\n0,0", { window })).data.window.area).toBe(4e12),
  );

  test.each([
    "x,y,id\n0,0,1\n9,0,1\n9,9,1\n0,9,1\n2,2,2\n4,2,2\n2,4,2",
    "0 0 1\n9 0 1\n9 9 1\n0 9 1\n2 2 2\n2 4 2\n4 2 2",
    "1 0 0\n1 9 0\n1 9 9\n1 0 9\n2 2 2\n2 2 4\n2 4 2",
    "x,y\n0,0\n9,0\n9,9\n0,9\nNA,NA\n2,2\n4,2\n2,4",
    "id,x,y\n1,0,0\n2,9,0\n3,9,9\n4,0,9\n5,0,0\n6,2,2\n7,4,2\n8,2,4\n9,2,2",
  ])("the file %j has a hole", async (polygon) => {
    const { data, warnings } = await readWithin("x,y\n1,1\n3,3", polygon);
    expect([data.window.area, warnings]).toEqual([79, []]);
    await expect(readWithin("x,y\n1,1\n2.5,2.5", polygon)).rejects.toThrow("1 of the 2 points");
  });

  test.each([
    ["x,y\n0,0\n9,9", "plot.csv, line 2: the ring that starts here has only 2 corners"],
    ["x,y\n0,0\n9,0\n9,9\n,9", "plot.csv, line 5: the corner has only one coordinate"],
    ["x,y\n0,0\n1,1\n2,2", "plot.csv: the window encloses no area"],
  ])("the file %j is no window", (polygon, message) =>
    expect(readWithin("x,y\n1,1", polygon)).rejects.toThrow(message),
  );

  test("scaling and shifting keep the close pairs, ties included", async () => {
    const csv = readFileSync("resources/examples/swedishpines.csv", "utf8");
    const pines = placesOf((await read(csv, {})).data);
    for (const [scale, east, north] of [
      [1, 0, 0],
      [1e6, 0, 0],
      [0.1, 500_000, 6_700_000],
    ]) {
      const text = pines.map(([x, y]) => `${east + scale * x},${north + scale * y}`).join("\n");
      const window = [east, east + 96 * scale, north, north + 100 * scale].join();
      const { data } = await read(text, { window });
      expect(statisticsOf(data, data.window, 7 * scale)).toEqual({ points: 71, closePairs: 13 });
    }
  });
});

test.each([
  ["points", "x,y\n1,2\n3,5"],
  ["points", "0.5 0.25\n0.75 0.125"],
  ["points", "tag,species,x,y,dbh\na,oak,1,2,30\nb,ash,3,5,40"],
  ["points", "tag,x,y,plot,year,stems,status,\na,0.5,1.5,1,2019,3,1,\nb,0.7,1.1,2,2020,1,0,"],
  ["points", "x,y,a,b,c,\n1,2,3,4,5,\n2,5,3,4,6,"],
  ["genotypes", "a 101 103\nb 101 105\nc 103 103"],
  ["genotypes", "a 9.3 10\na 9 11\nb 8 10.2\nb 9 12"],
  ["genotypes", "id W X Y Z\na 1 2 3 4\na 1 2 3 3\nb 2 2 3 4\nb 1 1 2 4"],
  ["genotypes", "id pop x y A A B B\na 1 0.5 1.5 10 12 20 22\nb 2 0.7 1.1 10 10 22 24"],
])("%s are recognised in %j", async (kind, text) => {
  expect((await readDataset([fileOf(text)], { reading: {} })).kind).toBe(kind);
});

describe("properties", () => {
  const coordinate = fc.integer({ min: -1e7, max: 1e7 }).map((whole) => whole / 100);
  const table = fc
    .record({
      places: fc.array(fc.tuple(coordinate, coordinate), { minLength: 1, maxLength: 12 }),
      separator: fc.constantFrom(",", ";", "\t", " "),
      hasHeader: fc.boolean(),
      hasNames: fc.boolean(),
      hasMarks: fc.boolean(),
      hasCommas: fc.boolean(),
      ending: fc.constantFrom("\n", "\r\n"),
    })
    .map(({ places, separator, hasHeader, hasNames, hasMarks, hasCommas, ending }) => {
      const mark = hasCommas && separator !== "," ? "," : ".";
      const row = (name: string, cells: string[], type: string) =>
        [...(hasNames ? [name] : []), ...cells, ...(hasMarks ? [type] : [])].join(separator);
      const rows = places.map((place, at) =>
        row(
          `t${at}`,
          place.map((value) => String(value).replace(".", mark)),
          "oak",
        ),
      );
      return {
        places,
        text: [...(hasHeader ? [row("tag", ["X", "Y"], "kind")] : []), ...rows].join(ending),
      };
    });
  const reading = { window: "-1e5,1e5,-1e5,1e5" };

  test("a table reads back as it was written", async () => {
    const property = fc.asyncProperty(table, async ({ places, text }) => {
      const { data } = await read(text, reading);
      expect([...data.x]).toEqual(places.map(([x]) => x + 1e5));
      expect([...data.y]).toEqual(places.map(([, y]) => y + 1e5));
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test("damage gives a reading that can be repeated, or an input error", async () => {
    const edit = fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom("", ...'O,;\t \n"#-.e', "NA"));
    const property = fc.asyncProperty(table, fc.array(edit), async ({ text }, edits) => {
      const damaged = edits.reduce((soFar, [place, removed, inserted]) => {
        const at = place % (soFar.length + 1);
        return soFar.slice(0, at) + inserted + soFar.slice(at + removed);
      }, text);
      const dataset = await read(damaged, {}).catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).not.toMatch(/undefined|NaN/);
      });
      if (dataset === undefined) return;
      expect(JSON.stringify(inspectDataset(dataset))).not.toMatch(/undefined|NaN/);
      expect((await read(damaged, dataset.reading)).data).toEqual(dataset.data);
    });
    await fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
