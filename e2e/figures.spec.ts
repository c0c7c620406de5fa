import { expect, test } from "./support/fixtures";
import { svgTexts } from "./support/pictures";
import {
  button,
  continueTo,
  download,
  field,
  pickFile,
  region,
  runToTheEnd,
  tableRows,
} from "./support/steps";

const NAMES = ["=1+1", "<b>Müller&Söhne</b>"];

test("a figure is edited, kept and saved at a size, and odd names stay text", async ({ page }) => {
  const rows = Array.from({ length: 12 }, (_, at) => {
    const name = NAMES[at % 2];
    const copy = (shift: number) =>
      [3, 5, 7, 11].map((prime) => 100 + (((at + shift) * at) % prime));
    return [1, 2].map((shift) => [name + at, name, ...copy(shift)].join("\t"));
  });
  await pickFile(page, { name: "odd.str", text: rows.flat().join("\n") });
  await continueTo(page, "Principal components");
  await runToTheEnd(page);

  await button(page, "Edit Individuals on axes 1 and 2").click();
  await field(page, "New label for =1+1").fill("North, <i>east</i>");
  await page.getByLabel(`Colour of ${NAMES[1]}`).fill("#123456");
  await page.getByRole("textbox", { name: "Title", exact: true }).fill("β <b>x</b>");
  await expect(region(page, "Settings")).toContainText("pc1-pc2=β <b>x</b>");

  await page.reload();
  const figure = page.getByRole("img", { name: "β <b>x</b>" });
  await figure.locator('path[fill="#123456"]').last().hover({ force: true });
  await expect(figure.locator("div").getByText(/^<b>Müller&Söhne<\/b>\d+$/)).toBeVisible();
  await expect(tableRows(page, "Scores").first()).toContainText(NAMES[0]);
  await expect(page.locator("main b, main i")).toHaveCount(0);

  await button(page, "Edit β <b>x</b>").click();
  await field(page, "Width (mm)").fill("85");
  const svg = await download(button(page, "Save β <b>x</b> as SVG"));
  expect(String(svg.bytes)).toMatch(/width="85mm".*fill="#123456"/s);
  expect(await svgTexts(page, svg.bytes)).toEqual(
    expect.arrayContaining(["North, <i>east</i>", NAMES[1], "β <b>x</b>"]),
  );

  const report = await download(button(page, "Report (HTML)"));
  await page.goto("about:blank");
  await page.setContent(String(report.bytes));
  await expect(page.getByRole("img", { name: "β <b>x</b>" })).toContainText(NAMES[1]);
  await expect(page.locator("pre")).toContainText(/^demarc pca odd.str .*--seed \d+$/);
  await expect(page.locator("b, i, script")).toHaveCount(0);
});
