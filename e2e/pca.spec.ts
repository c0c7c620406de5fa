import { expect, test } from "./support/fixtures";
import { svgTexts } from "./support/pictures";
import { button, download, region, runToTheEnd, tableRows } from "./support/steps";

test("four islands give three axes, and a scatter plot by site", async ({ page }) => {
  await button(page, /^Four islands/).click();
  await button(page, "Continue").click();
  await runToTheEnd(page);

  await expect(region(page, "Answer")).toContainText("3 axes of variation stand out from noise");
  await expect(region(page, "Answer")).toContainText("Approximate");
  await expect(tableRows(page, "Variances")).toContainText(["PC1", "PC2", "PC3", "Noise"]);
  const svg = await download(button(page, "Save Individuals on axes 1 and 2 as SVG"));
  expect(await svgTexts(page, svg.bytes)).toEqual(
    expect.arrayContaining(["PC1 (4.2% of variance)", "Site 1", "Site 4"]),
  );
});
