import { resultText, study } from "../src/testing/structure-results";
import { expect, test } from "./support/fixtures";
import { svgTexts } from "./support/pictures";
import { button, choose, download, field, region, runToTheEnd } from "./support/steps";

test("STRUCTURE's results go from the wizard to an arranged figure that is kept", async ({
  page,
}) => {
  const other = { k: 2, lnP: -5, seed: 1, parameters: { NOADMIX: 1 } };
  const runs = [other, ...study({ 1: [-100], 2: [-82, -80, -78], 3: [-75] })];
  await page
    .locator("input[type=file]")
    .last()
    .setInputFiles(
      runs.map((run) => ({
        name: `run${run.seed}_f`,
        mimeType: "text/plain",
        buffer: Buffer.from(resultText(run)),
      })),
    );
  await expect(region(page, "Preview")).toContainText("5 runs of STRUCTURE on 6 individuals");
  await expect(page.getByRole("radiogroup", { name: "Set of runs" })).toContainText("no admixture");
  await button(page, "Continue").click();
  await runToTheEnd(page);
  await expect(region(page, "Answer")).toContainText("ΔK peaks at K = 2");

  await page.getByText("Arrange the figures").click();
  await field(page, "K in focus").fill("9");
  await expect(region(page, "Ancestry").getByRole("alert")).toContainText(
    "Choose from K = 2 and 3",
  );
  await field(page, "K in focus").fill("");
  await choose(page, "Order of the bars", "By site\\s*$");
  await field(page, "New name of 1").fill("<b>Nancy, east</b>");
  await button(page, "Move 3 earlier").click();
  await expect(region(page, "Settings")).toContainText("--sort site --site-order 1,3,2");

  await page.reload();
  await expect(page.getByRole("img", { name: "Ancestry by K" })).toContainText("Nancy, east");
  const svg = await download(button(page, /^Save Ancestry by K.* as SVG$/));
  expect((await svgTexts(page, svg.bytes)).join("|")).toContain("<b>Nancy, east</b>|3|2|");
  const archive = await download(button(page, "Q for distruct"));
  expect(archive.bytes.includes("K3.indivq")).toBe(true);
});
