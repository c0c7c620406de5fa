// Takes the README's picture from the built app: `npm run screenshot`.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { root } from "./checkout.js";
import { withWindow } from "./open-window.js";

const folder = mkdtempSync(path.join(tmpdir(), "demarc-screenshot-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
const look = { viewport: { width: 1024, height: 700 }, colorScheme: "light", locale: "en-GB" };

await withWindow(path.join(folder, "Cats.demarc"), look, async (page, steps) => {
  const { button, field, region, unfoldExpertOptions } = steps;
  await button(page, /^Stray cats of Nancy/).click();
  await button(page, "Continue").click();
  await unfoldExpertOptions(page);
  await field(page, "Seed").fill("1");
  await button(page, "Run").click();
  await region(page, "Methods").waitFor();
  await page.getByRole("img", { name: "Ancestry by K" }).locator("path").first().waitFor();
  await page.mouse.move(0, 0);
  // Down to the end of the first figures.
  const { y, height } = await page.getByRole("figure").first().boundingBox();
  await page.setViewportSize({ width: 1024, height: Math.ceil(y + height) + 12 });
  await page.screenshot({ path: path.join(root, "docs", "images", "window.png") });
});
