import { defineConfig } from "@playwright/test";
import { BROWSER_FLAGS, findBrowser } from "./e2e/support/browser";

export default defineConfig({
  testDir: "e2e",
  // Each test has a service and a project of its own, and spends half its time waiting.
  workers: 2,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  // Guards against hangs only.
  timeout: 300_000,
  expect: { timeout: 30_000 },
  use: {
    // The smallest window that Demarc supports.
    viewport: { width: 1024, height: 700 },
    actionTimeout: 30_000,
    launchOptions: { executablePath: await findBrowser(), args: BROWSER_FLAGS },
    screenshot: "only-on-failure",
  },
});
