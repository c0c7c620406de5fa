import type { BrowserWindow } from "electron";
import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { startService, type Service } from "../server/service";
import { readOpenedFiles } from "./opened-files";
import { askBeforeClosing, bringForward, createWindow, showPage } from "./window";

/** One project has many spellings: through links, and on Windows and macOS in either case. */
const identify = (file: string) => (existsSync(file) ? realpathSync.native(file) : file);

/** Each open project has a service and a window, so opening one stops no run in another. */
export class ProjectWindows {
  /** The project in front is last. */
  private readonly shown = new Map<string, { service: Service; window: BrowserWindow }>();
  private readonly closing: Promise<void>[] = [];

  /** Told of each project that gets a window. */
  onOpened?: (file: string) => void;

  /** The file of the project in front. */
  get current(): string | undefined {
    return [...this.shown.keys()].at(-1);
  }

  /** Creates the project when it is absent, and brings it forward when it is open. */
  async open(projectFile: string): Promise<void> {
    const known = this.shown.get(identify(projectFile));
    if (known !== undefined) {
      this.putInFront(identify(projectFile));
      return bringForward(known.window);
    }
    const service = await startService({ projectFile });
    const file = identify(projectFile);
    const window = createWindow(`${path.basename(file)} – Demarc`, new URL(service.url).origin);
    this.shown.set(file, { service, window });
    this.onOpened?.(file);
    askBeforeClosing(window, service.isComputing);
    window.on("focus", () => this.putInFront(file));
    window.on("closed", () => this.close(file));
    // Windows sends no `will-quit` when the user logs off.
    window.on("session-end", () => this.close(file));
    await showPage(window, service.url);
  }

  /** Starts the wizard on data files, in the project in front. */
  async showData(paths: readonly string[]): Promise<void> {
    const { service, window } = this.shown.get(this.current!)!;
    const { datasetId, name } = await service.addDataset(await readOpenedFiles(paths));
    await showPage(window, `${service.url}#/open/${datasetId}/${encodeURIComponent(name)}`);
  }

  /** Goes to a page, such as "/runs", of the project in front. */
  async show(route: string): Promise<void> {
    const front = this.shown.get(this.current ?? "");
    if (front) await showPage(front.window, `${front.service.url}#${route}`);
  }

  async closeAll(): Promise<void> {
    for (const file of [...this.shown.keys()]) this.close(file);
    await Promise.allSettled(this.closing);
  }

  private putInFront(file: string): void {
    const entry = this.shown.get(file);
    if (this.shown.delete(file)) this.shown.set(file, entry!);
  }

  private close(file: string): void {
    const entry = this.shown.get(file);
    if (this.shown.delete(file)) this.closing.push(entry!.service.close());
  }
}
