import { expect, type Locator, type Page } from "@playwright/test";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { ROOT } from "./service";

/** A guard against hangs: a run takes seconds, but much longer on a busy machine. */
const RUN_TIMEOUT = 240_000;

export interface TextFile {
  name: string;
  text: string;
}

export async function exampleFile(name: string): Promise<TextFile> {
  return { name, text: await readFile(path.join(ROOT, "resources", "examples", name), "utf8") };
}

export const button = (page: Page, name: string | RegExp): Locator =>
  page.getByRole("button", { name, exact: true });

export const region = (page: Page, name: string): Locator =>
  page.getByRole("region", { name, exact: true });

export const field = (page: Page, label: string): Locator =>
  page.getByRole("textbox", { name: label });

export const tableRows = (page: Page, name: string): Locator =>
  page.getByRole("table", { name }).locator("tbody tr");

export async function pickFile(page: Page, { name, text }: TextFile): Promise<void> {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(page, "Choose a file…").click(),
  ]);
  await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
}

export async function dropFile(
  page: Page,
  ...files: (TextFile | { name: string; bytes: Uint8Array })[]
): Promise<void> {
  const contents = files.map((file) => ({
    name: file.name,
    bytes: [...("text" in file ? Buffer.from(file.text) : file.bytes)],
  }));
  const dataTransfer = await page.evaluateHandle((contents) => {
    const transfer = new DataTransfer();
    for (const { name, bytes } of contents)
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
    return transfer;
  }, contents);
  for (const type of ["dragenter", "drop"]) {
    await page.getByRole("heading", { level: 1 }).dispatchEvent(type, { dataTransfer });
  }
}

export async function choose(page: Page, option: string, choice: string): Promise<void> {
  await page
    .getByRole("radiogroup", { name: option })
    .locator("label")
    .filter({ hasText: new RegExp(`^\\s*${choice}`) })
    .click();
}

/** Leaves the reading of a file that several analyses fit, for the one with this title. */
export async function continueTo(page: Page, title: string): Promise<void> {
  await button(page, "Continue").click();
  await button(page, new RegExp(`\\? ${title}$`)).click();
}

export async function unfoldExpertOptions(page: Page): Promise<void> {
  await page.getByText("Expert options").click();
}

export async function runToTheEnd(page: Page): Promise<void> {
  await button(page, "Run").click();
  const trouble = page.getByRole("alert").filter({ hasText: /cannot start|failed|went wrong/ });
  await expect(region(page, "Methods").or(trouble)).toBeVisible({ timeout: RUN_TIMEOUT });
  expect(await trouble.allTextContents()).toEqual([]);
}

export async function download(control: Locator): Promise<{ name: string; bytes: Buffer }> {
  const [file] = await Promise.all([control.page().waitForEvent("download"), control.click()]);
  return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
}

export async function openFromHistory(page: Page, text: string): Promise<void> {
  await page.getByRole("link", { name: "Run history" }).click();
  await page.getByRole("list", { name: "Runs" }).getByRole("link", { name: text }).click();
}
