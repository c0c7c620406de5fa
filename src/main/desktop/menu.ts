import { app, dialog, Menu, type MenuItemConstructorOptions } from "electron";
import path from "node:path";
import { demandExisting } from "../store/project";
import { orComplain } from "./menu-action";
import { projectItems } from "./project-dialogs";
import type { ProjectWindows } from "./project-windows";
import { RecentProjects } from "./recent-projects";

type Item = MenuItemConstructorOptions;

const SEPARATOR: Item = { type: "separator" };

async function openData(windows: ProjectWindows): Promise<void> {
  const { filePaths } = await dialog.showOpenDialog({
    title: "Open a data file, with those that belong to it",
    properties: ["openFile", "multiSelections"],
  });
  if (filePaths.length > 0) await windows.showData(filePaths);
}

function recentItems(windows: ProjectWindows, recent: RecentProjects, refresh: () => void): Item[] {
  const projects = recent.files.map((file) => ({
    // A single & would mark the item's access key.
    label: `${path.basename(file)} (${path.dirname(file)})`.replaceAll("&", "&&"),
    click: orComplain("The project was not opened", async () => windows.open(demandExisting(file))),
  }));
  const clear = () => {
    recent.clear();
    refresh();
  };
  return [...projects, SEPARATOR, { label: "Clear", enabled: projects.length > 0, click: clear }];
}

/** The shortcuts are those that the page has in a browser too. */
function template(windows: ProjectWindows, recent: Item[]): Item[] {
  const isMac = process.platform === "darwin";
  const place = (label: string, key: string, route: string): Item => ({
    label,
    accelerator: `CmdOrCtrl+${key}`,
    click: orComplain("The page was not shown", () => windows.show(route)),
  });
  return [
    ...(isMac ? [{ role: "appMenu" as const }] : []),
    {
      label: "&File",
      submenu: [
        {
          label: "Open Data…",
          accelerator: "CmdOrCtrl+I",
          click: orComplain("The file was not opened", () => openData(windows)),
        },
        SEPARATOR,
        ...projectItems(windows),
        { label: "Recent Projects", submenu: recent },
        SEPARATOR,
        { role: isMac ? "close" : "quit" },
      ],
    },
    { role: "editMenu" },
    {
      label: "&View",
      submenu: [
        place("New Analysis", "1", "/"),
        place("Run History", "2", "/runs"),
        SEPARATOR,
        { role: "zoomIn" },
        { role: "zoomOut" },
        { role: "resetZoom" },
        SEPARATOR,
        { role: "reload" },
        { role: "togglefullscreen" },
      ],
    },
    { role: "windowMenu" },
    { role: "help", submenu: [place("Shortcuts and Terms", "/", "/help")] },
  ];
}

export function installMenu(windows: ProjectWindows): void {
  const recent = new RecentProjects(path.join(app.getPath("userData"), "recent-projects.json"));
  // The items of a menu cannot be removed, so it is built anew.
  function refresh(): void {
    const items = template(windows, recentItems(windows, recent, refresh));
    Menu.setApplicationMenu(Menu.buildFromTemplate(items));
  }
  windows.onOpened = (file) => {
    recent.add(file);
    refresh();
  };
  refresh();
}
