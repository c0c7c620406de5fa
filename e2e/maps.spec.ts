import { groupColour } from "../src/core/analyses/figures/palette";
import { expect, test } from "./support/fixtures";
import { colourShares, svgTexts } from "./support/pictures";
import {
  button,
  download,
  field,
  region,
  runToTheEnd,
  tableRows,
  unfoldExpertOptions,
} from "./support/steps";

test("a question leads from a ragged grid, once mended, to an exported map", async ({ page }) => {
  const askWith = async (text: string) => {
    const [chooser] = await Promise.all([
      page.waitForEvent("filechooser"),
      region(page, "How are things arranged in space?")
        .getByRole("button", { name: "How patchy" })
        .click(),
    ]);
    await chooser.setFiles({ name: "plot.csv", mimeType: "text/plain", buffer: Buffer.from(text) });
  };
  await askWith("oak,oak,ash\noak,ash\noak,oak,ash\n");
  await expect(page.getByRole("alert")).toContainText(/line 2.*ragged/s);
  await button(page, "Back").click();
  await askWith("oak,oak,ash\noak,,ash\noak,oak,ash\n");
  await expect(region(page, "Preview")).toContainText("ash (3), oak (5)");
  await button(page, "Continue").click();
  await unfoldExpertOptions(page);
  await field(page, "Effective draws").fill("100");
  await field(page, "Seed").fill("7");
  await runToTheEnd(page);

  await expect(region(page, "Answer")).toContainText("75% are alike");
  await expect(tableRows(page, "Posterior")).toContainText(["β", "Field of oak"]);
  await expect(page.getByRole("img", { name: "Simulated map 3" })).toBeVisible();
  const svg = await download(button(page, "Save Observed map as SVG"));
  const shares = await colourShares(page, svg.bytes, "image/svg+xml", [0, 1].map(groupColour));
  // The key's two swatches add under 1% to each.
  expect(shares).toEqual([expect.closeTo(3 / 8, 2), expect.closeTo(5 / 8, 2)]);
});

test("points are offered the analyses that fit them, and counted in quadrats", async ({ page }) => {
  await button(page, /^Redwood seedlings/).click();
  await button(page, "Continue").click();
  await expect(field(page, "Grid")).toBeVisible();
  await button(page, "Back").click();
  await expect(button(page, /\?/)).toHaveText([
    /Repulsion between points/,
    /Evenness of intensity/,
  ]);
  await button(page, /Evenness of intensity/).click();
  await runToTheEnd(page);

  await expect(region(page, "Answer")).toContainText("uneven, by a Bayes factor of 27");
  const svg = await download(button(page, "Save Map of counts as SVG"));
  expect((await svgTexts(page, svg.bytes)).slice(0, 9).join()).toBe("5,9,6,13,8,2,0,6,13");
});
