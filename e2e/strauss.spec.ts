import type { Page } from "@playwright/test";
import { WINDOW_FILL } from "../src/core/analyses/figures/pattern-map";
import { INK, PAPER } from "../src/core/analyses/figures/theme";
import { audit } from "./support/audit";
import { expect, test } from "./support/fixtures";
import { colourShares, svgTexts } from "./support/pictures";
import {
  button,
  continueTo,
  download,
  exampleFile,
  field,
  pickFile,
  region,
  runToTheEnd,
  tableRows,
  unfoldExpertOptions,
} from "./support/steps";

/** The dots of an exported map, as shares of its window's width and height. */
function dotsOf(page: Page, svg: Buffer): Promise<number[][]> {
  return page.evaluate(
    ({ source, ink, fill }) => {
      const picture = new DOMParser().parseFromString(source, "image/svg+xml");
      const [corner, , opposite] = picture.querySelector<SVGPolygonElement>(
        `polygon[fill="${fill}"]`,
      )!.points;
      return [...picture.querySelectorAll<SVGPathElement>(`path[fill="${ink}"]`)].map((dot) => {
        const { e: x, f: y } = dot.transform.baseVal[0].matrix;
        return [(x - corner.x) / (opposite.x - corner.x), (y - corner.y) / (opposite.y - corner.y)];
      });
    },
    { source: svg.toString(), ink: INK, fill: WINDOW_FILL },
  );
}

test("swedishpines goes from upload to an exported map", async ({ page }) => {
  const file = await exampleFile("swedishpines.csv");
  await pickFile(page, file);
  await expect(region(page, "Preview")).toContainText("71 points");
  await field(page, "Window").fill("0,96,0,100");
  await button(page, "Correct the reading").click();
  await field(page, "Unit of length").fill("dm");
  await expect(region(page, "Preview")).not.toContainText("estimated");
  await audit(page);
  await continueTo(page, "Repulsion between points");
  await field(page, "Range of repulsion").fill("7.5");
  await unfoldExpertOptions(page);
  await field(page, "Simulations for the check of fit").fill("99");
  await field(page, "Seed").fill("7");
  await runToTheEnd(page);

  await expect(region(page, "Answer")).toContainText("repel each other strongly within 7.5 dm");
  await expect(region(page, "Methods")).toContainText("rectangular window of 9,600 dm²");
  await expect(tableRows(page, "Posterior at R = 7.5 dm").first()).toContainText(/0\.02\d\d/);
  await expect(page.getByRole("img", { name: "L function" })).toContainText("L(r) − r (dm)");

  const svg = await download(button(page, "Save Observed pattern as SVG"));
  const png = await download(button(page, "Save Observed pattern as PNG"));
  expect([svg.name, png.name]).toEqual(["pattern.svg", "pattern.png"]);
  expect(await svgTexts(page, svg.bytes)).toEqual(
    expect.arrayContaining(["0", "100", "x (dm)", "y (dm)"]),
  );
  const trees = file.text.trim().split(/\r?\n/).slice(1);
  expect(await dotsOf(page, svg.bytes)).toEqual(
    trees
      .map((row) => row.split(",").map(Number))
      .map(([x, y]) => [expect.closeTo(x / 96, 2), expect.closeTo(y / 100, 2)]),
  );
  const colours = [WINDOW_FILL, PAPER];
  const [inSvg] = await colourShares(page, svg.bytes, "image/svg+xml", colours);
  const [inPng] = await colourShares(page, png.bytes, "image/png", colours);
  // The discs hide over a quarter of the window; blended edges account for far less.
  expect(Math.abs(inPng - inSvg), "bare window in the PNG").toBeLessThan(0.02);
});
