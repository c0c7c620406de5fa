import { app, dialog } from "electron";
import { messageOf } from "../message-of";
import { defaultProjectFile } from "../store/project";
import { installMenu } from "./menu";
import { filesAmong, isProjectFile } from "./opened-files";
import { ProjectWindows } from "./project-windows";

/** macOS names files that are opened together one by one, and a PLINK set must arrive whole. */
const GATHERING_MS = 100;

function closeBeforeQuitting(windows: ProjectWindows): void {
  app.once("will-quit", (event) => {
    event.preventDefault();
    // On a later turn, because Electron ignores a quit while it is still handling this one.
    void windows.closeAll().finally(() => setImmediate(() => app.quit()));
  });
}

/** Projects get a window each. Data go to the project in front, or else to the default one. */
async function openFiles(windows: ProjectWindows, files: readonly string[]): Promise<void> {
  try {
    for (const file of files.filter(isProjectFile)) await windows.open(file);
    await windows.open(windows.current ?? defaultProjectFile());
    const data = files.filter((file) => !isProjectFile(file));
    if (data.length > 0) await windows.showData(data);
  } catch (error) {
    const title = files.length > 0 ? "The file was not opened" : "Demarc could not start";
    dialog.showErrorBox(title, messageOf(error));
    if (windows.current === undefined) app.quit();
  }
}

/** Shows projects in windows, for as long as one is open. */
export async function runDesktop(): Promise<void> {
  // Run as `electron FOLDER`, the folder is an argument too.
  const waiting = filesAmong(process.argv.slice(process.defaultApp ? 2 : 1));
  // Sent as data, because the arguments that reach the first instance are reordered and added to.
  if (!app.requestSingleInstanceLock({ files: waiting })) return app.quit();
  const windows = new ProjectWindows();
  let turn: Promise<void> = app.whenReady().then(() => installMenu(windows));
  const openWaiting = () => (turn = turn.then(() => openFiles(windows, waiting.splice(0))));

  // Before `ready`, or the file that launched the app would be missed.
  app.on("open-file", (event, file) => {
    event.preventDefault();
    if (waiting.push(file) === 1) setTimeout(() => void openWaiting(), GATHERING_MS);
  });
  app.on("second-instance", (_event, _arguments, _folder, data) => {
    waiting.push(...((data as { files?: string[] } | undefined)?.files ?? []));
    void openWaiting();
  });
  app.on("window-all-closed", () => app.quit());
  closeBeforeQuitting(windows);
  await openWaiting();
}
