import { dialog, type MenuItemConstructorOptions } from "electron";
import path from "node:path";
import { createProject, demandExisting, openProject } from "../store/project";
import { orComplain } from "./menu-action";
import { isProjectFile } from "./opened-files";
import type { ProjectWindows } from "./project-windows";

// Paths come from the system's dialogs to this process, and never pass through the page.

type Windows = Pick<ProjectWindows, "current" | "open">;

const filters = [{ name: "Demarc projects", extensions: ["demarc"] }];

async function askForNewFile(title: string, defaultPath: string): Promise<string | undefined> {
  const { canceled, filePath } = await dialog.showSaveDialog({
    title,
    defaultPath,
    filters,
    properties: ["createDirectory"],
  });
  if (canceled) return undefined;
  // On Linux the dialog does not add the extension.
  return isProjectFile(filePath) ? filePath : `${filePath}.demarc`;
}

async function create(windows: Windows): Promise<void> {
  const file = await askForNewFile("New project", "Untitled.demarc");
  if (file === undefined) return;
  createProject(file);
  await windows.open(file);
}

async function open(windows: Windows): Promise<void> {
  const { filePaths } = await dialog.showOpenDialog({
    title: "Open a project",
    filters: [...filters, { name: "All files", extensions: ["*"] }],
    properties: ["openFile"],
  });
  for (const file of filePaths) await windows.open(demandExisting(file));
}

async function copy({ current }: Windows): Promise<void> {
  if (current === undefined) return;
  const target = await askForNewFile("Save a copy", `Copy of ${path.basename(current)}`);
  if (target === undefined) return;
  const project = openProject(demandExisting(current));
  try {
    project.copyTo(target);
  } finally {
    project.close();
  }
}

/** The items of the File menu that create, open and copy projects. */
export function projectItems(windows: Windows): MenuItemConstructorOptions[] {
  const items = [
    ["New Project…", "CmdOrCtrl+N", create, "The project was not created"],
    ["Open Project…", "CmdOrCtrl+O", open, "The project was not opened"],
    ["Save a Copy of the Project…", "CmdOrCtrl+Shift+S", copy, "The project was not copied"],
  ] as const;
  return items.map(([label, accelerator, act, failure]) => ({
    label,
    accelerator,
    click: orComplain(failure, () => act(windows)),
  }));
}
