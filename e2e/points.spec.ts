import type { Page } from "@playwright/test";
import { box, feature, geoJsonOf, shapefileOf } from "../src/testing/point-files";
import { expect, test } from "./support/fixtures";
import {
  button,
  choose,
  continueTo,
  download,
  exampleFile,
  field,
  pickFile,
  region,
  runToTheEnd,
  unfoldExpertOptions,
} from "./support/steps";

/** An outline of area 12,100 with a hole of area 4, both anticlockwise. */
const PLOT = "x,y,ring\n-5,-5,1\n105,-5,1\n105,105,1\n-5,105,1\n-4,-4,2\n-2,-4,2\n-2,-2,2\n-4,-2,2";

const mapOf = (page: Page) => page.getByRole("img", { name: /^Map of/ });
const preview = (page: Page) => region(page, "Preview");

async function openPines(page: Page): Promise<void> {
  await pickFile(page, await exampleFile("swedishpines.csv"));
  await expect(preview(page)).toContainText("71 points in an estimated rectangle");
}

async function loadPolygon(page: Page, text: string): Promise<void> {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(page, "Load a polygon…").click(),
  ]);
  await chooser.setFiles({ name: "plot.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
}

/** At shares of the map's width and height, from its top left. */
async function clickMap(page: Page, ...places: [number, number][]): Promise<void> {
  const { width, height } = (await mapOf(page).boundingBox())!;
  for (const [x, y] of places)
    await mapOf(page).click({ position: { x: x * width, y: y * height } });
}

test("an example comes with its window and unit", async ({ page }) => {
  await button(page, /^Swedish pines/).click();
  await expect(preview(page)).toContainText("9600 dm²");
  await expect(mapOf(page)).toBeVisible();
  await expect(preview(page)).not.toContainText("No window was given");
});

test("the window is estimated with a warning, and one that leaves points out can be mended", async ({
  page,
}) => {
  await openPines(page);
  await expect(preview(page)).toContainText("No window was given");
  await expect(button(page, "Continue")).toBeEnabled();

  await field(page, "Window").fill("0,50,0,100");
  await expect(page.getByRole("alert")).toContainText(/\d+ of the 71 points lie outside/);
  await page.reload();
  await expect(preview(page)).toContainText("Red crosses lie outside");
  await expect(button(page, "Continue")).toBeDisabled();

  await field(page, "Window").fill("0,96,");
  await expect(page.getByRole("alert")).toContainText("x0,x1,y0,y1");
  await expect(mapOf(page)).toBeVisible();
  await field(page, "Window").pressSequentially("0,100");
  await expect(preview(page)).toContainText("9600 square units");
  await expect(preview(page)).not.toContainText("No window was given");

  await button(page, "Estimate it").click();
  await expect(preview(page)).toContainText("No window was given");
});

test("a window is drawn by clicking its corners", async ({ page }) => {
  await openPines(page);
  await button(page, "Draw on the map").click();
  await clickMap(page, [0.07, 0.02], [0.98, 0.02]);
  await expect(button(page, "Finish")).toBeDisabled();
  await clickMap(page, [0.5, 0.5], [0.98, 0.93]);
  await button(page, "Undo a corner").click();
  await button(page, "Finish").click();
  await expect(page.getByRole("alert")).toContainText("outside the window");

  await button(page, "Draw on the map").click();
  await clickMap(
    page,
    [0.07, 0.02],
    [0.98, 0.02],
    [0.98, 0.93],
    [0.5, 0.9],
    [0.07, 0.93],
    [0.07, 0.02],
  );
  await expect(preview(page)).toContainText("71 points in a polygon of 5 corners");
  // The first click was at the top left.
  await expect(field(page, "Window")).toHaveValue(/^-[\d.]+,1\d\d[.\d]* /);
});

test("a polygon file is stored with the run, and is there when the run is set up again", async ({
  page,
}) => {
  await openPines(page);
  await loadPolygon(page, "x,y\n0,0\n1O0,0\n0,100");
  await expect(page.getByRole("alert")).toContainText("plot.csv, line 3");
  await loadPolygon(page, PLOT);
  await expect(preview(page)).toContainText("12096 square units");

  await continueTo(page, "Repulsion between points");
  await field(page, "Range of repulsion").fill("7");
  await unfoldExpertOptions(page);
  await field(page, "Iterations").fill("200");
  await field(page, "Simulations for the check of fit").fill("0");
  await runToTheEnd(page);
  await expect(region(page, "Settings")).toContainText("swedishpines.csv --window plot.csv");

  await button(page, "Run again…").click();
  await button(page, "Back").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("What would you like to know?");
  await button(page, "Back").click();
  await expect(preview(page)).toContainText("12096 square units");
});

test("a bare table is read as points on request, and its duplicates can be removed", async ({
  page,
}) => {
  await pickFile(page, { name: "nests.txt", text: "1 2\n5 7\n3 9\n8 4\n5 7" });
  const corrections = region(page, "Corrections");
  await expect(preview(page).or(corrections).first()).toBeVisible();
  if (!(await corrections.isVisible())) await button(page, "Correct the reading").click();
  await choose(page, "Kind of data", "Points");
  await expect(preview(page)).toContainText("1 duplicate point, on line 5");
  await page.getByRole("checkbox", { name: "Remove duplicates" }).click();
  await expect(preview(page)).toContainText("4 points in");
});

test("what a file leaves open is chosen beside its map", async ({ page }) => {
  const list = (name: string) => preview(page).getByRole("combobox", { name, exact: true });
  const rows = ["0,-0.1,51.5,oak", "0,-0.2,51.45,ash", "0,-0.15,51.52,oak", "0,-0.12,51.4,ash"];
  await pickFile(page, {
    name: "trees.csv",
    text: ["z,tree_x,tree_y,species", ...rows].join("\n"),
  });
  await expect(preview(page)).toContainText("could be longitude and latitude");
  await list("Coordinates").selectOption("degrees");
  await expect(preview(page)).toContainText("projected to metres");
  await list("Mark").selectOption("oak");
  await expect(preview(page)).toContainText("2 points in");
  await list("Mark").selectOption("All, pooled");
  await list("Column of x").selectOption("tree_y");
  await expect(preview(page)).toContainText("4 points in");
  await expect(list("Column of y")).toHaveValue("tree_x");
});

test("a shapefile's members and a GeoJSON window are opened together", async ({ page }) => {
  const plot = geoJsonOf([feature("Polygon", [box(0, 10), box(4, 6)])]);
  const files = { "plot.json": plot, ...shapefileOf("trees", 8, [[box(1, 2).slice(1)]], ["oak"]) };
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(page, "Choose a file…").click(),
  ]);
  await chooser.setFiles(
    Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: "",
      buffer: Buffer.from(content),
    })),
  );
  await expect(preview(page)).toContainText("4 points in a polygon of 8 corners in 2 rings");
  await expect(preview(page)).toContainText("96 square units");
});

test("a pattern is simulated in a loaded polygon, and its file can be opened", async ({ page }) => {
  await button(page, /^Simulate a point pattern/).click();
  await loadPolygon(page, PLOT);
  await expect(field(page, "Window")).toHaveValue("plot.csv");
  await field(page, "Activity").fill("0.01");
  await field(page, "Range of repulsion").fill("5");
  await runToTheEnd(page);
  await button(page, "Run again…").click();
  await runToTheEnd(page);
  await expect(region(page, "Settings")).toContainText("--window plot.csv");

  const { name, bytes } = await download(region(page, "Answer").getByRole("button").first());
  const text = bytes.toString();
  await page.getByRole("link", { name: "New analysis" }).click();
  await pickFile(page, { name, text });
  await loadPolygon(page, PLOT);
  await expect(preview(page)).toContainText(`${text.split("\n").length - 2} points in a polygon`);
});
