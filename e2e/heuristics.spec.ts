import { expect, test } from "./support/fixtures";
import {
  button,
  download,
  field,
  region,
  runToTheEnd,
  tableRows,
  unfoldExpertOptions,
} from "./support/steps";

test("the heuristics and the check on a twin appear beside the evidence", async ({ page }) => {
  await button(page, /^Stray cats of Nancy/).click();
  await button(page, "Continue").click();
  await field(page, "Numbers of populations").fill("1-3");
  await page.getByLabel("Also give ΔK and other heuristics").check();
  await page.getByLabel("Check on data like mine").check();
  await unfoldExpertOptions(page);
  await field(page, "Work budget").fill("2000");
  await field(page, "Replicate runs").fill("4");
  await field(page, "Burn-in of each replicate").fill("100");
  await field(page, "Samples of each replicate").fill("100");
  await field(page, "Most annealing steps").fill("256");
  await field(page, "Seed").fill("1");
  await runToTheEnd(page);

  await expect(tableRows(page, "Heuristics beside the evidence").first()).toContainText(
    /15,?473\.1/,
  );
  await expect(region(page, "Check on data like mine")).toContainText("too wide to test it");
  const csv = await download(button(page, "Save Heuristics beside the evidence as CSV"));
  expect(csv.bytes.toString()).toContain("1,-7893.448");
});
