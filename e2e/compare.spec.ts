import { audit } from "./support/audit";
import { expect, test } from "./support/fixtures";
import {
  button,
  choose,
  continueTo,
  field,
  pickFile,
  region,
  runToTheEnd,
  tableRows,
} from "./support/steps";

test("a warning leads to its option, and the rerun is compared with the first run", async ({
  page,
}) => {
  // Too few copies to tell populations apart, which brings the advice to correlate frequencies.
  const rows = ["a 1 101 102 111 112", "b 1 101 102 111 112", "c 2 101 102 111 112"];
  await pickFile(page, { name: "three.str", text: ["L1 L2", ...rows, ""].join("\n") });
  await continueTo(page, "Population structure");
  await field(page, "Numbers of populations").fill("1-2");
  await runToTheEnd(page);
  await button(page, "Compare…").click();
  await expect(page.getByText("No other finished run uses this file")).toBeVisible();
  await page.goBack();

  await page.getByRole("link", { name: "Allele frequencies: Populations are closely" }).click();
  await expect(page.getByRole("radio", { name: "Populations may differ freely" })).toBeFocused();
  await choose(page, "Ancestry", "Individuals may have mixed ancestry");
  await runToTheEnd(page);
  await button(page, "Compare…").click();

  await expect(region(page, "Bayes factor")).toContainText("hardly tell these two models apart");
  // With one population there is nothing to mix.
  await expect(tableRows(page, "Bayes factors of run 2 over run 1").nth(1)).toHaveText(
    /^K = 1\s*0\.00\s*0\s*yes$/,
  );
  await expect(region(page, "Run 1")).toContainText("Ancestry: Each individual comes from one");
  await expect(region(page, "Run 2")).not.toContainText("1-2");
  for (const run of [1, 2]) {
    const figure = page.getByRole("img", { name: `Run ${run}: Ancestry at K = 2` });
    await expect(figure).toContainText("Population 2");
  }
  await audit(page);
});
