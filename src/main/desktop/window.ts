import { BrowserWindow, dialog, type WebContents } from "electron";
import { iconFile } from "../installation";

/** The page may copy text to the clipboard, as any page may after a click. Nothing else. */
const isAllowed = (permission: string) => permission === "clipboard-sanitized-write";

function confine(contents: WebContents, origin: string): void {
  const stayHome = (event: { url: string; preventDefault(): void }) => {
    if (URL.parse(event.url)?.origin !== origin) event.preventDefault();
  };
  contents.on("will-navigate", stayHome);
  // `will-navigate` is not sent for frames inside the page.
  contents.on("will-frame-navigate", stayHome);
  contents.on("will-redirect", stayHome);
  contents.setWindowOpenHandler(() => ({ action: "deny" }));
  contents.session.setPermissionCheckHandler((_, permission) => isAllowed(permission));
  contents.session.setPermissionRequestHandler((_, permission, answer) => {
    answer(isAllowed(permission));
  });
}

/** A window that can reach nothing that a browser tab could not, and goes nowhere but `origin`. */
export function createWindow(title: string, origin: string): BrowserWindow {
  const window = new BrowserWindow({
    title,
    icon: iconFile,
    width: 1280,
    height: 860,
    minWidth: 800,
    minHeight: 600,
    webPreferences: {
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webSecurity: true,
      // It would download dictionaries.
      spellcheck: false,
    },
  });
  confine(window.webContents, origin);
  // The page's own title would replace the project's name.
  window.on("page-title-updated", (event) => event.preventDefault());
  return window;
}

export async function showPage(window: BrowserWindow, url: string): Promise<void> {
  await window.loadURL(url).catch((error: { code?: string }) => {
    // Loading also fails when the user closes the window, or the page moves on, before it ends.
    if (!window.isDestroyed() && error.code !== "ERR_ABORTED") {
      throw new Error(`The page could not be loaded (${error.code}).`);
    }
  });
}

/** @deprecated Use `createWindow` and `showPage`. */
export async function openWindow(url: string): Promise<BrowserWindow> {
  const window = createWindow("Demarc", new URL(url).origin);
  await showPage(window, url);
  return window;
}

export function bringForward(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.focus();
}

export function askBeforeClosing(window: BrowserWindow, isComputing: () => boolean): void {
  window.on("close", (event) => {
    if (!isComputing()) return;
    const choice = dialog.showMessageBoxSync(window, {
      type: "question",
      message: "A run is in progress. Close this project?",
      detail: "Its work so far is kept, and you can resume it from the list of runs.",
      buttons: ["Keep running", "Close"],
      defaultId: 0,
      cancelId: 0,
    });
    if (choice === 0) event.preventDefault();
  });
}
