import type { Page } from "@playwright/test";
import { groupColour } from "../src/core/analyses/figures/palette";
import { audit } from "./support/audit";
import { expect, test } from "./support/fixtures";
import { colourShares, svgTexts } from "./support/pictures";
import {
  button,
  choose,
  continueTo,
  download,
  exampleFile,
  field,
  openFromHistory,
  pickFile,
  region,
  runToTheEnd,
  tableRows,
  unfoldExpertOptions,
} from "./support/steps";

const K = "Numbers of populations";

async function openCats(page: Page): Promise<void> {
  await button(page, /^Stray cats of Nancy/).click();
  await button(page, "Continue").click();
}

async function startEndlessRun(page: Page): Promise<void> {
  await openCats(page);
  await unfoldExpertOptions(page);
  await field(page, "Precision").fill("0.001");
  await field(page, "Work budget").fill("1000000000000");
  await button(page, "Run").click();
  await expect(region(page, "Progress")).toContainText("% done");
}

test("a long run is foretold beside the Run button", async ({ page }) => {
  await openCats(page);
  await unfoldExpertOptions(page);
  await choose(page, "Method", "Thermodynamic integration");
  await field(page, "Samples").first().fill("10000000");
  await expect(
    page.getByText(/^Expect roughly \d+ (minute|hour)s? on \d+ cores?\.$/),
  ).toBeVisible();
  await field(page, "Samples").first().fill("10");
  await expect(page.getByText("Expect roughly")).toHaveCount(0);
});

test("nancycats goes from upload to an exported bar plot, and survives a restart", async ({
  page,
  service,
}) => {
  await pickFile(page, await exampleFile("nancycats.str"));
  await expect(region(page, "Preview")).toContainText(
    "237 individuals typed at 9 loci, from 17 sampling sites",
  );
  await continueTo(page, "Population structure");
  await field(page, K).fill("1-2");
  await unfoldExpertOptions(page);
  await field(page, "Seed").fill("7");
  await runToTheEnd(page);

  await expect(region(page, "Answer")).toContainText("The data point to 2 populations");
  await expect(region(page, "Answer")).toContainText("Monte Carlo, converged");
  await expect(region(page, "Settings")).toContainText("--seed 7");
  await expect(tableRows(page, "Evidence for each K")).toHaveCount(2);
  await button(page, "Last").first().click();
  await expect(region(page, "Ancestry")).toContainText("Rows 229 to 237 of 237");

  const csv = await download(button(page, "Save Q by individual, K = 2 as CSV"));
  const rows = csv.bytes.toString().trim().split(/\r?\n/).slice(1);
  expect(rows).toHaveLength(237);
  const meanQ = rows.reduce((sum, row) => sum + Number(row.split(",")[2]), 0) / rows.length;

  const svg = await download(button(page, "Save Ancestry at K = 2 as SVG"));
  const png = await download(button(page, "Save Ancestry at K = 2 as PNG"));
  expect([svg.name, png.name]).toEqual(["ancestry-k2.svg", "ancestry-k2.png"]);
  const sites = Array.from({ length: 17 }, (_, site) => String(site + 1));
  expect(await svgTexts(page, svg.bytes)).toEqual(
    expect.arrayContaining([...sites, "Population 2", "Individuals, by sampling site"]),
  );
  const colours = [groupColour(0), groupColour(1)];
  for (const [{ bytes }, type] of [
    [svg, "image/svg+xml"],
    [png, "image/png"],
  ] as const) {
    const [share] = await colourShares(page, bytes, type, colours);
    // Dividers and edges hide a few pixels of each colour.
    expect(Math.abs(share - meanQ), `area of population 1 in ${type}`).toBeLessThan(0.02);
  }

  await service.restart();
  await page.goto(service.url);
  await openFromHistory(page, "nancycats.str");
  await expect(region(page, "Answer")).toContainText("The data point to 2 populations");
  await expect(page.getByRole("img", { name: "Ancestry at K = 2" })).toContainText("Population 2");
  const again = await download(button(page, "Save Q by individual, K = 2 as CSV"));
  expect(again.bytes.equals(csv.bytes)).toBe(true);
});

test("options appear when they apply, and a bad one is pointed out in place", async ({ page }) => {
  await openCats(page);
  await expect(field(page, "Precision")).toBeHidden();
  await unfoldExpertOptions(page);
  await expect(field(page, "Degree of admixture")).toBeHidden();
  await choose(page, "Ancestry", "Individuals may have mixed ancestry");
  await field(page, "Degree of admixture").fill("much");

  await unfoldExpertOptions(page);
  await button(page, "Run").click();
  await expect(page.getByRole("alert")).toContainText("Give free, or a number");
  await expect(field(page, "Degree of admixture")).toBeFocused();
  await audit(page);

  // The bad value no longer applies, so the next complaint is about the method.
  await choose(page, "Ancestry", "Each individual comes from one population");
  await choose(page, "Method", "Exact");
  await button(page, "Run").click();
  await expect(page.getByRole("alert")).toContainText("The analysis cannot start");
});

test("a run shows partial results, and can be cancelled and set up again", async ({ page }) => {
  await startEndlessRun(page);
  await expect(region(page, "Answer")).toContainText("Provisional");
  await expect(tableRows(page, "Evidence for each K").first()).toContainText("exact");
  await expect(button(page, /^Save /)).toHaveCount(0);
  await audit(page);

  await button(page, "Cancel run").click();
  await expect(page.getByRole("alert").first()).toContainText("This run was cancelled");
  await openFromHistory(page, "Cancelled");
  await button(page, "Run again…").click();
  await expect(field(page, "Precision")).toHaveValue("0.001");
});

test("a run cut short by the service stopping says so, then and later", async ({
  page,
  service,
}) => {
  await startEndlessRun(page);
  await service.stop();
  await expect(page.getByRole("alert").first()).toContainText(/not answering|was interrupted/);

  await service.start();
  await page.goto(service.url);
  await openFromHistory(page, "Interrupted");
  await expect(page.getByRole("alert").first()).toContainText("This run was interrupted");
});

test("names that look like markup, templates or formulas stay text", async ({ page }) => {
  const names = ["<b>Müller&Söhne</b>", "{a}", "=1+1"];
  const rows = [...names, ...names].flatMap((name, at) =>
    [0, 1].map((copy) => [name + at, name, 100 + (at % 3), 120 + copy, 140 + (at % 2)].join("\t")),
  );
  await pickFile(page, { name: "<i>odd.str", text: rows.join("\n") });
  await expect(tableRows(page, "The first rows").first()).toContainText(names[0]);
  await continueTo(page, "Population structure");
  await field(page, K).fill("2");
  await runToTheEnd(page);

  await expect(page.getByText("<i>odd.str · Run 1")).toBeVisible();
  const figure = page.getByRole("img", { name: "Ancestry at K = 2" });
  const svg = await download(button(page, "Save Ancestry at K = 2 as SVG"));
  expect(await svgTexts(page, svg.bytes)).toEqual(expect.arrayContaining(names));
  for (const [site, name] of names.entries()) {
    await expect(tableRows(page, "Q by individual").nth(site)).toContainText(name);
    await figure.hover({ position: { x: 120 + 267 * site, y: 100 } });
    await expect(figure.getByText(`, site ${name}`)).toBeVisible();
  }
  await expect(page.locator("main b")).toHaveCount(0);
});
