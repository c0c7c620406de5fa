import { describe, expect, it } from "vitest";
import { MAX_Z, misfit } from "../../../../testing/goodness-of-fit";
import { tabulate } from "../../../numerics/arrays";
import { drawPoisson } from "../../../numerics/distributions";
import { seededRng } from "../../../numerics/random";
import { mean, sampleVariance } from "../../../numerics/statistics";
import { Region } from "../../region";
import { rectangleWindow, type Vertex, type Window } from "../../window";
import { cellAreas } from "../../cell-areas";
import { logPomm, PommCells } from "./pomm";

/** The triangle under x/4 + y/2 = 1, less the square from (0.5, 0.25) to (1.5, 1.25). */
function holedTriangle(scale: number): Window {
  const ring = (...corners: Vertex[]) => corners.map(([x, y]): Vertex => [x * scale, y * scale]);
  return {
    ...rectangleWindow(0, 4 * scale, 0, 2 * scale),
    area: 3 * scale ** 2,
    isRectangle: false,
    rings: [ring([0, 0], [4, 0], [0, 2]), ring([0.5, 0.25], [0.5, 1.25], [1.5, 1.25], [1.5, 0.25])],
  };
}

const pointsAt = (...points: Vertex[]) => ({
  x: Float64Array.from(points, ([x]) => x),
  y: Float64Array.from(points, ([, y]) => y),
});

const scoreOf = (values: number[], truth: number) =>
  Math.abs(mean(values) - truth) / Math.sqrt(sampleVariance(values) / values.length);

describe("the cells of a POMM", () => {
  it("are clipped to a polygon and its hole", () => {
    const lowerRow = [1 - 0.375, 1 - 0.375, 0.75, 0.25];
    const upperRow = [0.75 - 0.125, 0.25 - 0.125, 0, 0];
    expect([...cellAreas(holedTriangle(1), 4, 2)]).toEqual(
      [...lowerRow, ...upperRow].map((area) => expect.closeTo(area, 12)),
    );
  });

  it("come in an order that gives a cell every rank equally often", () => {
    const cells = new PommCells(rectangleWindow(0, 5, 0, 5), 10, 5);
    const rng = seededRng(1);
    const counts = new Float64Array(25);
    for (let order = 0; order < 20_000; order++) {
      counts[Math.round(cells.statistics(rng, pointsAt([1.5, 3.5])).areas[1] ?? 0)]++;
    }
    expect(misfit(counts, new Float64Array(25).fill(1 / 25))).toBeLessThan(MAX_Z);
  });

  it("are neighbours when their centres lie within the radius, ties included", () => {
    const cells = new PommCells(rectangleWindow(0, 1, 0, 1), 0.05, 100);
    const rng = seededRng(2);
    const pairs = (columns: number, rows: number) =>
      cells.statistics(rng, pointsAt([0.501, 0.509], [0.505 + columns / 100, 0.505 + rows / 100]))
        .neighbourTotal;
    expect([pairs(3, 4), pairs(-5, 0), pairs(0, -5), pairs(1, 0)]).toEqual([1, 1, 1, 1]);
    expect([pairs(4, 4), pairs(-5, 1), pairs(0, 6), pairs(0, 0)]).toEqual([0, 0, 0, 0]);
  });
});

describe("the density of a POMM", () => {
  it.each([
    { name: "a square", window: rectangleWindow(0, 1, 0, 1), cellsPerSide: 20 },
    { name: "a strip", window: rectangleWindow(0, 3e-5, 0, 1e-3), cellsPerSide: 7 },
    { name: "a polygon", window: holedTriangle(1e6), cellsPerSide: 9 },
    { name: "a single cell", window: holedTriangle(1), cellsPerSide: 1 },
  ])("integrates to 1 on $name", ({ window, cellsPerSide }) => {
    const cells = new PommCells(window, 0.3 * Math.max(window.width, window.height), cellsPerSide);
    const [region, rng] = [new Region(window), seededRng(3)];
    const expected = 4;
    // Importance weights of Poisson patterns. They are at most e⁴ · 1.25ⁿ, so the mean is normal.
    const weights = tabulate(20_000, () => {
      const count = drawPoisson(rng, expected);
      const points = tabulate(count, (): Vertex => (region.drawPoint(rng), [region.x, region.y]));
      const statistics = cells.statistics(rng, pointsAt(...points));
      const logPoisson = count * Math.log(expected / window.area) - expected;
      return Math.exp(logPomm({ beta: 5 / window.area, gamma: 0.4 }, statistics) - logPoisson);
    });
    expect(scoreOf(weights, 1)).toBeLessThan(MAX_Z);
    expect(mean(weights)).toBeCloseTo(1, 1);
  });
});
