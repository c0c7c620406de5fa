import { workbookOf } from "../src/testing/workbook";
import { expect, test } from "./support/fixtures";
import {
  button,
  choose,
  continueTo,
  dropFile,
  field,
  pickFile,
  region,
  runToTheEnd,
  tableRows,
} from "./support/steps";

const ROWS = [
  "ann north 101 126 140",
  "ann north 103 126 142",
  "bob north 101 120 140",
  "bob north 101 122 144",
  "cat south 105 120 142",
  "cat south 103 124 142",
];

test("a dropped file's reading can be corrected, and the run uses the correction", async ({
  page,
}) => {
  await dropFile(page, { name: "voles.str", text: ROWS.join("\n") });
  const ann = tableRows(page, "The first rows").first();
  await expect(ann).toContainText("126/126");

  await button(page, "Correct the reading").click();
  await field(page, "Missing code").fill("126");
  await expect(ann).toContainText("?/?");
  await page.reload();
  await expect(ann).toContainText("?/?");

  await continueTo(page, "Population structure");
  await field(page, "Numbers of populations").fill("1-2");
  await runToTheEnd(page);
  await expect(region(page, "Settings")).toContainText("--missing 126");
});

test("a file that cannot be read shows where and why, beside the controls that mend it", async ({
  page,
}) => {
  const text = ROWS.join("\n").replace("124", "lost");
  await pickFile(page, { name: "typo.str", text });
  await expect(page.getByRole("alert")).toContainText(/typo\.str, line 6: .*lost/);
  await expect(button(page, "Continue")).toBeDisabled();

  await field(page, "Missing code").fill("lost");
  await expect(region(page, "Preview")).toContainText("3 individuals typed at 3 loci");
  await expect(button(page, "Continue")).toBeEnabled();
});

test("an empty file is refused, and another can be dropped in its place", async ({ page }) => {
  await pickFile(page, { name: "empty.str", text: "" });
  await expect(page.getByRole("alert")).toContainText("empty.str");
  await expect(button(page, "Continue")).toBeDisabled();

  await dropFile(page, { name: "voles.str", text: ROWS.join("\n") });
  await expect(region(page, "Preview")).toContainText("3 individuals");
});

test("files that belong together are dropped together, and a sheet is asked for", async ({
  page,
}) => {
  const preview = region(page, "Preview");
  const bed = { name: "s.bed", bytes: Uint8Array.of(0x6c, 0x1b, 1, 0b10_00) };
  await dropFile(page, bed);
  await expect(page.getByRole("alert")).toContainText("lacks s.bim and s.fam");
  await dropFile(
    page,
    { name: "sites.txt", text: "bob Oslo\nann Bergen\n" },
    { name: "s.fam", text: "f ann 0 0 1 -9\nf bob 0 0 1 -9\n" },
    { name: "s.bim", text: "1 rs1 0 5 A G\n" },
    bed,
  );
  await expect(tableRows(page, "The first rows").last()).toContainText(/bob\s*Oslo\s*A\/G/);

  const rows = ROWS.map((row) => row.split(" "));
  const bytes = await workbookOf({ Spring: rows, Autumn: rows.slice(2) });
  await dropFile(page, { name: "voles.xlsx", bytes });
  await expect(preview).toContainText("Which sheet holds the data?");
  await expect(button(page, "Continue")).toBeDisabled();
  await choose(page, "Sheet", "Autumn");
  await expect(preview).toContainText("2 individuals typed at 3 loci");
});

test("a parameter file fills in the model", async ({ page }) => {
  const text = "#define NUMINDS 3\n#define NUMLOCI 3\n#define NOADMIX 0\n";
  await dropFile(page, { name: "mainparams", text }, { name: "voles", text: ROWS.join("\n") });
  await expect(region(page, "Preview")).toContainText("3 individuals typed at 3 loci");
  await continueTo(page, "Population structure");
  await expect(page.getByRole("note")).toContainText("Filled in from your parameter file");
  await expect(page.getByRole("radio", { name: /mixed ancestry/ })).toBeChecked();
});
