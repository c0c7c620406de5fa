import { Menu } from "electron";
import { projectItems } from "./project-dialogs";
import type { ProjectWindows } from "./project-windows";

export function installMenu(windows: ProjectWindows): void {
  const isMac = process.platform === "darwin";
  const menu = Menu.buildFromTemplate([
    ...(isMac ? [{ role: "appMenu" as const }] : []),
    {
      label: "File",
      submenu: [
        ...projectItems(windows),
        { type: "separator" },
        { role: isMac ? "close" : "quit" },
      ],
    },
    { role: "editMenu" },
    { role: "viewMenu" },
    { role: "windowMenu" },
  ]);
  Menu.setApplicationMenu(menu);
}
