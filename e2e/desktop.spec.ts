import { _electron, expect, test } from "@playwright/test";
import { hasDisplay, installedElectron } from "../src/main/desktop/runtime";
import { ROOT } from "./support/service";
import { button, region } from "./support/steps";

const executablePath = installedElectron();

test.skip(executablePath === undefined, "The Electron runtime is not installed.");
test.skip(!hasDisplay(), "There is no display.");

test("the desktop window opens an example, and has no access to Node", async () => {
  const { ELECTRON_RUN_AS_NODE, ...inherited } = process.env;
  const app = await _electron.launch({
    executablePath,
    // Its own user data, or a Demarc that is already open would take over.
    args: [ROOT, `--user-data-dir=${test.info().outputPath("user-data")}`],
    env: { ...inherited, DEMARC_PROJECT: test.info().outputPath("project.demarc") },
  });
  try {
    const window = await app.firstWindow();
    await button(window, /^Stray cats of Nancy/).click();
    await expect(region(window, "Preview")).toContainText("237 individuals");
    expect(await window.evaluate(() => "require" in globalThis || "process" in globalThis)).toBe(
      false,
    );
  } finally {
    await app.close();
  }
});
