import type { Locator } from "@playwright/test";
import { audit, layoutFaults } from "./support/audit";
import { expect, test } from "./support/fixtures";
import { button, download, field, pickFile, region, runToTheEnd } from "./support/steps";

async function tabTo(control: Locator): Promise<void> {
  await expect(control).toBeEnabled();
  for (let presses = 0; presses < 20; presses++) {
    if (await control.evaluate((element) => element === document.activeElement)) break;
    await control.page().keyboard.press("Tab");
  }
  await expect(control).toBeFocused();
}

test("the token leaves the address, and outlasts a reload", async ({ page }) => {
  await page.getByRole("link", { name: "Run history" }).click();
  expect(page.url()).not.toContain("token");
  await page.reload();
  await expect(page.getByText("No runs yet")).toBeVisible();
});

test("shortcuts reach the pages and the file picker, and a theme outlasts a launch", async ({
  page,
  service,
}) => {
  await expect(button(page, "Choose a file…")).toBeVisible();
  await audit(page);
  await page.keyboard.press("ControlOrMeta+/");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Help");
  await audit(page);
  // The check of the layout must be able to fail.
  await page
    .locator("dd")
    .first()
    .evaluate(({ style }) => (style.marginLeft = "-400px"));
  await page
    .locator("dd")
    .nth(1)
    .evaluate(({ style }) => (style.marginLeft = "-200px"));
  expect((await layoutFaults(page)).join()).toMatch(/overflows.*overlaps/);

  const picking = page.waitForEvent("filechooser");
  await page.keyboard.press("ControlOrMeta+i");
  await (await picking).setFiles("resources/examples/nancycats.str");
  await expect(button(page, "Continue")).toBeEnabled();
  await audit(page);
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("What would you like to know?");
  await audit(page);

  await page.getByLabel("Theme").selectOption("Dark");
  await service.restart();
  await page.goto(service.url);
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(20, 25, 31)");
});

test("without the right token the page says how to connect", async ({ context, service }) => {
  for (const query of ["", "?token=stale"]) {
    const tab = await context.newPage();
    await tab.goto(`${new URL(service.url).origin}/${query}`);
    await expect(tab.getByRole("alert")).toContainText("Open the full address");
  }
});

test("a missing run and a stopped service are explained", async ({ page, service }) => {
  await page.goto(`${new URL(service.url).origin}/#/runs/99`);
  await expect(page.getByRole("alert")).toContainText("This run cannot be opened");
  await audit(page);
  await service.stop();
  await page.getByRole("link", { name: "See all runs" }).click();
  await expect(page.getByRole("alert")).toContainText("Demarc is not answering");
});

test("an example reaches its result by keyboard alone, within the window's width", async ({
  page,
}) => {
  for (const name of [/^Stray cats of Nancy/, "Continue"]) {
    await tabTo(button(page, name));
    await page.keyboard.press("Enter");
  }
  await tabTo(field(page, "Numbers of populations"));
  await page.keyboard.type("1");
  await page.keyboard.press("Enter");
  await expect(region(page, "Answer")).toContainText("Exact");
  await tabTo(button(page, "Save Log evidence as SVG"));
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(1024);
});

test("genotypes are simulated without a file, and can be opened as one", async ({ page }) => {
  await button(page, /^Simulate genotypes/).click();
  await page.getByRole("textbox", { name: "Individuals", exact: true }).fill("23");
  await runToTheEnd(page);
  const { name, bytes } = await download(region(page, "Answer").getByRole("button").first());

  await page.getByRole("link", { name: "New analysis" }).click();
  await pickFile(page, { name, text: bytes.toString() });
  await expect(region(page, "Preview")).toContainText("23 individuals");
});

test("the address that the desktop app gives an opened file starts the wizard", async ({
  page,
  service,
}) => {
  await page.request.post(`${new URL(service.url).origin}/api/examples/nancycats`, {
    headers: { authorization: `Bearer ${new URL(service.url).searchParams.get("token")}` },
  });
  await page.goto(`${service.url}#/open/1/${encodeURIComponent("my cats#1.str")}`);
  await expect(region(page, "Preview")).toContainText("237 individuals");
  await expect(page.getByText("my cats#1.str").first()).toBeVisible();
});
