import * as fc from "fast-check";
import { expect, test } from "vitest";
import { tabulate } from "../numerics/arrays";
import { polygonWindow } from "./polygon";
import { Region } from "./region";
import { edgesOf, rectangleWindow, type Vertex } from "./window";

const box = (x0: number, x1: number, y0 = x0, y1 = x1): Vertex[] => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];
const signedArea = (ring: Vertex[]) =>
  edgesOf({ rings: [ring] }).reduce(
    (sum, [[x0, y0], [x1, y1]]) => sum + (x0 * y1 - x1 * y0) / 2,
    0,
  );

test("a hole is a hole whichever way the rings run, in whichever order", () => {
  for (const outline of [box(0, 10), box(0, 10).reverse()]) {
    for (const hole of [box(2, 4), box(2, 4).reverse()]) {
      for (const rings of [
        [outline, hole],
        [hole, outline],
      ]) {
        const window = polygonWindow(rings);
        expect(window.rings.map(signedArea).sort()).toEqual([-4, 100]);
        expect(window.area).toBe(96);
        expect(new Region(window).contains(3, 3)).toBe(false);
      }
    }
  }
});

test.each<[string, Vertex[][], number]>([
  ["separate parts", [box(0, 1), box(2, 4).reverse()], 5],
  ["overlapping parts", [box(0, 2), box(1, 3).reverse()], 7],
  ["an island in a hole", [box(4, 5), box(0, 10), box(2, 8)], 65],
  ["overlapping holes", [box(0, 10), box(1, 3), box(2, 4)], 93],
  ["a hole that touches the outline", [box(0, 10), box(0, 2, 4, 6)], 96],
  ["a hole that rounding pushes over the outline", [box(0, 10), box(-0.001, 2, 4, 6)], 96],
  ["a ring given twice", [box(0, 3), box(0, 3).reverse()], 9],
  [
    "a ring that crosses itself",
    [
      [
        [0, 0],
        [2, 2],
        [2, 0],
        [0, 2],
      ],
    ],
    2,
  ],
])("the area of %s", (_, rings, area) => {
  expect(polygonWindow(rings).area).toBeCloseTo(area, 9);
});

test("a closed ring, or two tiles, can be a rectangle", () => {
  const closed = [...box(0.1, 0.7, -3, 5), [0.1, -3] as Vertex];
  expect(polygonWindow([closed])).toEqual(rectangleWindow(0.1, 0.7, -3, 5));
  expect(polygonWindow([box(0, 1), box(1, 2, 0, 1)])).toEqual(rectangleWindow(0, 2, 0, 1));
});

test.each<[Vertex[][]]>([
  [[]],
  [[box(1, 1)]],
  [[box(0, 5, 2, 2)]],
  [
    [
      [
        [0, 0],
        [0.1, 0.3],
        [0.3, 0.9],
      ],
    ],
  ],
])("%j has no area", (rings) => expect(() => polygonWindow(rings)).toThrow("encloses no area"));

test("a ring's area follows its scale, wherever it lies", () => {
  const radii = fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 3, maxLength: 40 });
  const property = fc.property(
    radii,
    fc.constantFrom(1e-6, 1, 1e6),
    fc.boolean(),
    (lengths, scale, isFar) => {
      const star = tabulate(lengths.length, (at): Vertex => {
        const angle = (2 * Math.PI * at) / lengths.length;
        return [lengths[at] * Math.cos(angle), lengths[at] * Math.sin(angle)];
      });
      const [east, north] = isFar ? [500_000, 6_700_000] : [0, 0];
      const moved = star.map(([x, y]): Vertex => [scale * (x + east), scale * (y + north)]);
      expect(polygonWindow([moved]).area / scale ** 2 / signedArea(star)).toBeCloseTo(1, 7);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 200 });
});
