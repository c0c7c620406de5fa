import chromium from "@sparticuz/chromium";
import { existsSync } from "node:fs";
import path from "node:path";

export const BROWSER_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

function installedBrowser(): string | undefined {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return [
    ...["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"].flatMap((name) =>
      folders.map((folder) => path.join(folder, name)),
    ),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  ].find((file) => existsSync(file));
}

async function packagedBrowser(): Promise<string | undefined> {
  if (process.platform !== "linux" || process.arch !== "x64") return undefined;
  return chromium.executablePath();
}

/** A browser that needs no download. Undefined leaves it to Playwright's own. */
export async function findBrowser(): Promise<string | undefined> {
  return process.env.CHROMIUM || installedBrowser() || (await packagedBrowser());
}
