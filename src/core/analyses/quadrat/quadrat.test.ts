import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { conduct } from "../../../testing/conduct";
import { figure, figuresOf, svgOf, textsOf } from "../../../testing/figures";
import { readDataset } from "../../formats";
import { gaussLegendre } from "../../numerics/quadrature";
import { sum } from "../../numerics/statistics";
import type { Pattern } from "../../spatial/pattern";
import { polygonWindow } from "../../spatial/polygon";
import { countQuadrats } from "../../spatial/quadrat/counts";
import {
  logBayesFactorAt,
  logBayesFactorOf,
  logSharedEvidence,
} from "../../spatial/quadrat/evidence";
import type { Vertex } from "../../spatial/window";
import { warnOfUnevenIntensity } from "../strauss/warnings";
import { quadrat } from ".";

const exposed = (counts: number[], areas: number[] = []) =>
  counts.map((count, at) => ({ count, area: areas[at] ?? 1 }));

async function example(name: string, window: string): Promise<Pattern> {
  const files = [{ name, bytes: readFileSync(`resources/examples/${name}`) }];
  return (await readDataset(files, { kind: "points", reading: { window } })).data;
}

test("the evidences of Li et al. (2024) are reproduced", () => {
  const separately = (counts: ReturnType<typeof exposed>, shape: number, rate: number) =>
    sum(counts.map((one) => logSharedEvidence([one], shape, rate)));
  const pumps = exposed(
    [5, 1, 5, 14, 3, 19, 1, 1, 4, 22],
    [94.32, 15.72, 62.88, 125.76, 5.24, 31.44, 1.048, 1.048, 2.096, 10.48],
  );
  expect([
    logSharedEvidence(exposed([0]), 4, 5),
    separately(exposed([0, 1, 2, 3]), 6, 5),
    logSharedEvidence(exposed([0, 0, 1, 2]), 4, 6),
    separately(pumps, 1.27, 0.82),
  ]).toEqual(
    [0.4822531, 0.001902397, 0.007776, 2.766569e-16].map((z) => expect.closeTo(Math.log(z), 6)),
  );
});

test.each([
  [[5, 9, 6, 13, 8, 2, 0, 6, 13], 3.543383, 3.293845],
  [[3, 6, 4, 4, 7, 6, 3, 6, 3], -5.595431, -1.321034],
])("the counts %j have the known Bayes factors", (counts, atOne, overall) => {
  expect(logBayesFactorAt(exposed(counts), 1)).toBeCloseTo(atOne, 5);
  expect(logBayesFactorOf(exposed(counts))).toBeCloseTo(overall, 5);
});

test("unequal areas agree with quadrature over the first quadrat's share", () => {
  // At κ = 4 and areas of 1 to 3, the share is Beta(2, 6), whose density is 42 p (1 − p)⁵.
  const likelihood = (p: number) => p ** 5 * (1 - p) ** 2;
  const uneven = gaussLegendre(12, 0, 1).map(
    ({ value: p, weight }) => weight * 42 * p * (1 - p) ** 5 * likelihood(p),
  );
  expect(logBayesFactorAt(exposed([5, 2], [1e6, 3e6]), 4)).toBeCloseTo(
    Math.log(sum(uneven) / likelihood(0.25)),
    10,
  );
});

test("quadrats are clipped to the window, and each point on an edge counts once", () => {
  const outline: Vertex[] = [
    [0, 0],
    [2, 0],
    [2, 0.5],
    [1, 1],
    [1, 2],
    [0, 2],
  ];
  const pattern = {
    window: polygonWindow([outline]),
    x: Float64Array.of(0, 1, 2, 0.5, 1, 0),
    y: Float64Array.of(0, 0.5, 0, 1, 1.5, 2),
    windowIsEstimated: false,
    unit: null,
  };
  expect(countQuadrats(pattern, { columns: 2, rows: 2 })).toEqual([
    { column: 0, row: 0, area: 1, count: 1 },
    { column: 1, row: 0, area: 0.75, count: 2 },
    { column: 0, row: 1, area: 1, count: 3 },
  ]);
});

test("redwood is uneven, in its report and in a Strauss fit's warning, and the pines are not", async () => {
  const redwood = await example("redwood.csv", "0,1,-1,0");
  const result = await conduct(quadrat, redwood, {});
  expect(result.logBayesFactor).toBeCloseTo(3.293845, 5);
  const report = quadrat.report(redwood, { grid: result.grid }, result);
  expect(report.headline).toMatch(/strong evidence that the intensity is uneven.* 27\./);
  expect(textsOf(figure(report, "quadrat-counts")).slice(0, 9).join()).toBe("5,9,6,13,8,2,0,6,13");
  for (const drawn of figuresOf(report)) expect(svgOf(drawn)).not.toContain("NaN");
  expect(warnOfUnevenIntensity(redwood)).toEqual([expect.stringContaining("Bayes factor of 27")]);
  expect(warnOfUnevenIntensity(await example("swedishpines.csv", "0,96,0,100"))).toEqual([]);
});

test.each([
  ["1x1", /nothing to compare/],
  ["0x3", /columns by rows/],
  ["3x3x3", /columns by rows/],
])("the grid %s is refused", async (grid, message) => {
  await expect(
    conduct(quadrat, await example("redwood.csv", "0,1,-1,0"), { grid }),
  ).rejects.toThrow(message);
});
