import { expect, test } from "./support/fixtures";
import { svgTexts } from "./support/pictures";
import {
  button,
  download,
  exampleFile,
  field,
  region,
  runToTheEnd,
  tableRows,
} from "./support/steps";

test("a catch is shared among rivers, once it has a baseline that fits", async ({ page }) => {
  await button(page, /^A mixed catch/).click();
  await expect(region(page, "Preview")).toContainText("150 individuals");
  await button(page, "Continue").click();
  await expect(field(page, "Baseline").first()).toHaveValue("rivers.str");

  const { text } = await exampleFile("rivers.str");
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(page, "Load a file…").first().click(),
  ]);
  const buffer = Buffer.from(text.replace(/\tL(\d+)/g, "\tSsa$1"));
  await chooser.setFiles({ name: "other.str", mimeType: "text/plain", buffer });
  await expect(field(page, "Baseline").first()).toHaveValue("other.str");
  await button(page, "Run").click();
  await expect(page.getByRole("alert")).toContainText("no locus is shared with other.str");

  await field(page, "Baseline").first().fill("rivers.str");
  await runToTheEnd(page);
  await expect(region(page, "Answer")).toContainText(/About 4\d% comes from "Alder"/);
  await expect(region(page, "Answer")).toContainText("Exact");
  const rivers = ["Alder", "Birch", "Cedar", "Hazel", "Willow"];
  await expect(tableRows(page, "Shares")).toContainText(rivers);
  const svg = await download(button(page, "Save Origin of each individual as SVG"));
  expect(await svgTexts(page, svg.bytes)).toEqual(expect.arrayContaining(rivers));
});
