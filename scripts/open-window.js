import { chromium } from "@playwright/test";
import path from "node:path";
import { runnerImport } from "vite";
import { root } from "./checkout.js";

/** The browser tests' helpers are TypeScript, which the oldest supported Node cannot import. */
const support = async (name) =>
  (await runnerImport(path.join(root, "e2e", "support", `${name}.ts`))).module;

/** Gives `use` the built app on this project in a headless browser, and the browser tests' steps. */
export async function withWindow(projectFile, pageOptions, use) {
  const { BROWSER_FLAGS, findBrowser } = await support("browser");
  const { Service } = await support("service");
  const service = new Service(projectFile);
  const executablePath = await findBrowser();
  const browser = await chromium.launch({ executablePath, args: BROWSER_FLAGS });
  try {
    await service.start();
    const page = await browser.newPage(pageOptions);
    page.setDefaultTimeout(600_000);
    await page.goto(service.url);
    return await use(page, await support("steps"));
  } finally {
    await Promise.all([browser.close(), service.stop()]);
  }
}
