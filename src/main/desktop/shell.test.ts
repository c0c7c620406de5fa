import type { HandlerDetails, MenuItemConstructorOptions, WebContents } from "electron";
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { main } from "../../../package.json";
import { cats, checkout } from "../testing/command";
import { app, BrowserWindow, dialog, Menu } from "../testing/electron-mock";
import { eventually, scratchFile, scratchFolder, scratchProject } from "../testing/scratch";
import { runDesktop } from "./shell";

vi.mock("electron", () => import("../testing/electron-mock"));

beforeEach(() => {
  app.removeAllListeners();
  process.argv = ["demarc"];
  app.getPath.mockReturnValue(scratchFolder());
  app.hasQuit = false;
  BrowserWindow.opened = [];
});

async function closeWindow(): Promise<void> {
  app.emit("window-all-closed");
  await eventually(() => app.hasQuit);
}

async function launch(start: () => Promise<unknown> = runDesktop) {
  const projectFile = scratchFile();
  vi.stubEnv("DEMARC_PROJECT", projectFile);
  await start();
  onTestFinished(closeWindow);
  const window = await eventually(() => BrowserWindow.opened[0]);
  const url = new URL(window.loadURL.mock.calls[0][0]);
  const post = (route: string, body: object) =>
    fetch(`${url.origin}/api${route}`, {
      method: "POST",
      headers: {
        authorization: `Bearer ${url.searchParams.get("token")}`,
        "content-type": "application/json",
      },
      body: JSON.stringify(body),
    });
  return { projectFile, window, url, post };
}

test("the package's main is built, and opens a sandboxed window on the real service", async () => {
  const { window, url, post } = await launch(() => import(path.join(checkout, main)));
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
  });
  expect(window.options.webPreferences).not.toHaveProperty("preload");
  expect(url.hostname).toBe("127.0.0.1");
  const page = readFileSync(path.join(checkout, "out/renderer/index.html"), "utf8");
  expect(await (await fetch(url)).text()).toBe(page);
  expect((await post("/examples/nancycats", {})).status).toBe(200);
});

test("the window goes nowhere else, opens no other and gets no permissions", async () => {
  const { window, url } = await launch();
  const contents = window.webContents;
  const elsewhere = ["https://example.org/", `${url.origin}@example.org/`, "file:///", "nonsense"];
  for (const by of ["will-navigate", "will-frame-navigate", "will-redirect"] as const) {
    expect(elsewhere.filter((target) => contents.tryToReach(target, by))).toEqual([]);
    expect(contents.tryToReach(`${url.origin}/#/runs/1`, by)).toBe(true);
  }
  const [onOpen] = contents.setWindowOpenHandler.mock.calls[0];
  expect(onOpen({ url: url.href } as HandlerDetails)).toEqual({ action: "deny" });

  const [onRequest] = contents.session.setPermissionRequestHandler.mock.calls[0];
  const answer = vi.fn();
  onRequest!({} as WebContents, "media", answer, { isMainFrame: true, requestingUrl: url.href });
  expect(answer).toHaveBeenCalledExactlyOnceWith(false);
});

test("closing the window asks, stops the service and the run, closes the project, and quits", async () => {
  const { projectFile, window, url, post } = await launch();
  await post("/examples/nancycats", {});
  const settings = { precision: "0.001", budget: "1e12" };
  await post("/runs", { analysis: "structure", datasetId: 1, settings });
  dialog.showMessageBoxSync.mockReturnValueOnce(0).mockReturnValueOnce(1);
  window.close();
  expect(window.isDestroyed()).toBe(false);
  window.close();
  await eventually(() => app.hasQuit);
  await expect(fetch(url)).rejects.toThrow();
  // An open project or a live run would have files beside it.
  expect(readdirSync(path.dirname(projectFile))).toEqual([path.basename(projectFile)]);
  expect(scratchProject(projectFile).runs.list()).toMatchObject([{ status: "interrupted" }]);
});

test("a second launch quits, and brings the first one's window forward", async () => {
  const { window } = await launch();
  app.emit("second-instance");
  await eventually(() => window.focus.mock.calls.length > 0);
  expect(window.restore).toHaveBeenCalled();
  await closeWindow();

  app.hasQuit = false;
  app.requestSingleInstanceLock.mockReturnValueOnce(false);
  await runDesktop();
  expect([app.hasQuit, BrowserWindow.opened.length]).toEqual([true, 1]);
});

test("a project that cannot be opened is explained in a dialog", async () => {
  const file = scratchFile();
  writeFileSync(file, "Buy more pipettes.\n");
  vi.stubEnv("DEMARC_PROJECT", file);
  await runDesktop();
  expect(dialog.showErrorBox.mock.calls[0][1]).toContain("not a Demarc project");
  await eventually(() => app.hasQuit);
  expect(BrowserWindow.opened).toEqual([]);
});

test("a data file that the system passes starts the wizard, with the companions it needs", async () => {
  const ped = scratchFile("my cats#1.ped");
  writeFileSync(ped, "A a 0 0 0 0 G T\nA b 0 0 0 0 G G\n");
  writeFileSync(ped.replace(/ped$/, "map"), "1 snp 0 1\n");
  process.argv = ["demarc", "--original-process-start-time=1", pathToFileURL(ped).href];
  const { window, url, post } = await launch();
  expect(window.loadURL).toHaveBeenLastCalledWith(`${url}#/open/1/my%20cats%231.ped`);
  const inspection = await post("/datasets/1/inspect", { reading: {} });
  expect(inspection.status, await inspection.text()).toBe(200);
  expect(scratchProject(process.env.DEMARC_PROJECT).datasets.fileNames(1)).toHaveLength(2);
});

test("a project that the system passes gets one window, which then takes the data", async () => {
  const { window: first } = await launch();
  const [project, data] = [scratchFile("Other.DEMARC"), scratchFile("cats.str")];
  scratchProject(project);
  copyFileSync(cats, data);
  app.emit("open-file", { preventDefault() {} }, project);
  const second = await eventually(() => BrowserWindow.opened[1]);
  expect(second.options.title).toContain("Other.DEMARC");
  app.emit("second-instance", {}, [], "", { files: [project, data] });
  await eventually(() => second.loadURL.mock.lastCall![0].endsWith("/cats.str"));
  expect([BrowserWindow.opened.length, first.loadURL.mock.calls.length]).toEqual([2, 1]);

  app.emit("second-instance", {}, [], "", { files: [`${data}.absent`] });
  await eventually(() => dialog.showErrorBox.mock.lastCall?.[1].includes("no such file"));
  second.close();
  await expect.poll(() => fetch(second.loadURL.mock.calls[0][0]).catch(() => null)).toBe(null);
  expect(app.hasQuit).toBe(false);
});

function menuItem(label: string): MenuItemConstructorOptions {
  const within = (items: MenuItemConstructorOptions[]): MenuItemConstructorOptions[] =>
    items.flatMap((item) => [item, ...within((item.submenu ?? []) as typeof items)]);
  const items = within(Menu.buildFromTemplate.mock.lastCall![0] as MenuItemConstructorOptions[]);
  return items.find((item) => item.label?.startsWith(label))!;
}

const click = (label: string) => (menuItem(label).click as () => Promise<void>)();

test("the menus open data and pages, and a later launch offers the projects that remain", async () => {
  const { window, url } = await launch();
  await click("Run History");
  expect(window.loadURL).toHaveBeenLastCalledWith(`${url}#/runs`);
  dialog.showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths: [cats] });
  await click("Open Data");
  expect(window.loadURL).toHaveBeenLastCalledWith(`${url}#/open/1/nancycats.str`);

  const [kept, gone] = [scratchFile("R&D.demarc"), scratchFile("gone.demarc")];
  app.emit("second-instance", {}, [], "", { files: [kept, gone] });
  await eventually(() => BrowserWindow.opened[2]?.loadURL.mock.lastCall);
  await closeWindow();
  rmSync(gone);
  app.removeAllListeners();
  BrowserWindow.opened = [];
  app.hasQuit = false;

  await launch();
  expect(menuItem("gone.demarc")).toBeUndefined();
  await click("R&&D.demarc");
  expect(BrowserWindow.opened[1].options.title).toContain("R&D.demarc");
  await click("Clear");
  expect(menuItem("R&&D.demarc")).toBeUndefined();
});
