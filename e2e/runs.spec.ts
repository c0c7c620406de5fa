import { audit } from "./support/audit";
import { expect, test } from "./support/fixtures";
import { button, download, field, openFromHistory, region } from "./support/steps";

test("a stopped run is resumed, refined, renamed and deleted", async ({ page, service }) => {
  const { origin, searchParams } = new URL(service.url);
  const headers = { authorization: `Bearer ${searchParams.get("token")}` };
  const post = (route: string, data = {}) =>
    page.request.post(`${origin}/api/${route}`, { headers, data });
  const settings = { k: "2", method: "ti", rungs: "4", samples: "500" };
  await post("examples/nancycats");
  await post("runs", { analysis: "structure", datasetId: 1, settings });
  await post("runs/1/cancel");

  await openFromHistory(page, "Cancelled");
  await button(page, "Resume").click();
  await button(page, "Refine…").click();
  await field(page, "Samples").fill("100");
  await button(page, "Continue the run").click();
  await expect(page.getByRole("form", { name: "Refine" })).toContainText("above 500");
  await field(page, "Samples").fill("600");
  await button(page, "Continue the run").click();
  await expect(region(page, "Settings")).toContainText("--then samples=600");
  await expect(region(page, "Methods")).toBeVisible();

  await button(page, "Rename run 2").click();
  await page.getByRole("dialog").getByRole("textbox").fill("<b>Finer</b>");
  await audit(page);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("<b>Finer</b>");

  await page.getByRole("link", { name: "Run history" }).click();
  await button(page, "Delete run 1").click();
  await button(page, "Delete").click();
  await expect(page.getByRole("list", { name: "Runs" }).getByRole("link")).toHaveText([/Finer/]);
  await audit(page);
  const { bytes } = await download(button(page, "Save a copy of the project"));
  expect(bytes.toString("latin1", 68, 72)).toBe("DMRC");
});
