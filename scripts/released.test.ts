import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { mapAxes } from "../src/core/analyses/figures/map-axes";
import { fitModel } from "../src/core/analyses/mixture/fit";
import { modelsOf } from "../src/core/analyses/mixture/models";
import { mixtureOptions } from "../src/core/analyses/mixture/options";
import type { Study } from "../src/core/analyses/mixture/study";
import { ancestryFigure } from "../src/core/analyses/structure/report/ancestry-figure";
import { assembleCalls } from "../src/core/formats/genotypes/vcf/assemble";
import { pointMap } from "../src/core/formats/points/map";
import { pointOptions } from "../src/core/formats/points/options";
import { readPoints } from "../src/core/formats/points/read";
import * as warnings from "../src/core/formats/points/warnings";
import { ABSENT, MISSING } from "../src/core/genetics/genotypes";
import { priorFor, standardise } from "../src/core/mixtures/prior";
import { seededRng } from "../src/core/numerics/random";
import { parseOptions } from "../src/core/options";
import { polygonWindow } from "../src/core/spatial/polygon";
import { rectangleWindow, type Vertex } from "../src/core/spatial/window";
import { createProgram } from "../src/main/cli/program";
import { openWindow } from "../src/main/desktop/window";

vi.mock("electron", () => import("../src/main/testing/electron-mock"));

const textOf = (file: string) => readFileSync(path.join(import.meta.dirname, file), "utf8");

/** Of the lines "owner: name name…" in a list, the names that their owner has no more. */
const lostFrom = (list: string, namesOf: (owner: string) => (string | undefined)[]) =>
  textOf(list)
    .trim()
    .split(/\r?\n/)
    .flatMap((line) => {
      const [owner, names] = line.split(":");
      const present = namesOf(owner);
      const lost = (names.match(/\S+/g) ?? []).filter((name) => !present.includes(name));
      return lost.map((name) => `${owner}: ${name}`);
    });

/** Read from the text, since types are exports too, and a kernel cannot be imported. */
function exportsOf(module: string): string[] {
  const source = textOf(`../src/${module}.ts`);
  const declared = source.matchAll(/^export (?:async |abstract )?[a-z]+\*? (\w+)/gm);
  const listed = source.matchAll(/^export (?:type |const )?[{[]([^}\]]*)/gm);
  return [...declared, ...listed].flatMap(([, names]) => names.match(/\w+(?=\s*(,|$))/g) ?? []);
}

test("every released module still has its exports", () => {
  expect(lostFrom("released-exports.txt", exportsOf)).toEqual([]);
});

test("every released command still has its flags", () => {
  const program = createProgram();
  const flagsOf = (command: string) =>
    command
      .split(" ")
      .slice(1)
      .reduce((parent, name) => parent.commands.find((own) => own.name() === name)!, program)
      .options.map(({ long }) => long);
  expect(lostFrom("released-flags.txt", flagsOf)).toEqual([]);
});

test("figures are drawn from their released arguments", () => {
  const box = { left: 50, top: 0, width: 200, height: 200 };
  expect(JSON.stringify(mapAxes(box, { x: [0, 1], y: [0, 1] }, "m"))).toMatch(/x \(m\).*y \(m\)/);

  const individuals = ["ann", "bob"].map((label) => ({ label, population: "a", q: [0.3, 0.7] }));
  const order = { sites: [{ name: "a", members: [1, 0] }], sortedAtK: 3 };
  const figure = ancestryFigure({ k: 2, individuals }, order, "admixture");
  // A figure can be sent to another thread.
  const { caption, option } = structuredClone(figure);
  expect(caption).toContain("sorted by ancestry at K\u00a0=\u00a03.");
  expect(JSON.stringify(option)).toMatch(/bob.*ann/);
});

test("a mixture is sampled and fitted in one call", async () => {
  const data = { name: "x", values: Float64Array.of(1, 2, 4, 8, 9) };
  const options = parseOptions(mixtureOptions, { components: "1" });
  const prior = priorFor(data.values, {});
  const study: Study = {
    perform: async (task, key, input) => task.run(data, input, seededRng(1, key)),
    key: "one",
    sample: standardise(data.values, prior),
    prior,
    model: modelsOf(options)[0],
    draws: 20,
    report() {},
  };
  const fit = await fitModel(study, options, false);
  expect(fit).toMatchObject({ components: 1, draws: 20, exactness: "exact" });
});

test("the warnings about points take the rows of a table", () => {
  const body = ["oak", "ash"].map((mark, at) => ({ line: at + 2, cells: ["1", "1", mark] }));
  const columns = { headings: ["x", "y", "species"], body, x: 0, y: 1, warnings: [] };
  expect(warnings.warnOfSkipped(body)).toEqual([
    "2 rows without both coordinates were skipped, the first on line 2.",
  ]);
  expect(warnings.warnOfDuplicates(body.slice(1), true)).toEqual([
    "1 duplicate point was removed, on line 3.",
  ]);
  expect(warnings.warnOfMarks(columns, body)[0]).toContain('2 different marks in column "species"');
  expect(warnings.warnOfMarks(columns, body.slice(1))).toEqual([]);

  const count = (low: number, heading: string, unit: string | null) =>
    warnings.warnOfDegrees(
      [
        [low, low + 1],
        [low, low + 1],
      ],
      heading,
      unit,
    ).length;
  expect([count(50, "x", null), count(0, "lon", null)]).toEqual([1, 1]);
  expect([count(50, "x", "m"), count(0, "x", null), count(500, "lon", null)]).toEqual([0, 0, 0]);
});

test("points are read and mapped in a window that no option made", async () => {
  const file = { name: "trees.csv", bytes: new TextEncoder().encode("x,y\n2,3\n3,4\n") };
  const square = (from: number, to: number): Vertex[] => [
    [from, from],
    [to, from],
    [to, to],
    [from, to],
  ];
  for (const window of [rectangleWindow(1, 9, 2, 7), polygonWindow([square(1, 9), square(5, 6)])]) {
    const { data } = await readPoints(file, { ...parseOptions(pointOptions, {}), window });
    expect(data).toMatchObject({ window, windowIsEstimated: false });
  }
  expect(pointMap([], [], rectangleWindow(1, 9, 2, 7)).rings[0]).toContainEqual([9, 7]);
  expect(pointMap([[2, 3]], [])).toEqual({ inside: [[2, 3]], outside: [], count: 1, rings: [] });
});

test("a VCF row need not say whether it has bare dots", () => {
  const row = { slots: 2, called: [], calls: Int8Array.of(ABSENT, ABSENT) };
  expect([...assembleCalls([row], Uint8Array.of(2), 2)]).toEqual([MISSING, MISSING]);
});

test("a window is opened from an address alone", async () => {
  const url = "http://127.0.0.1:1234/?token=abc";
  expect((await openWindow(url)).loadURL).toHaveBeenCalledExactlyOnceWith(url);
});
