import type { MenuItem } from "electron";
import { existsSync } from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { dialog } from "../testing/electron-mock";
import { newRun, scratchFolder, scratchProject } from "../testing/scratch";
import { projectItems } from "./project-dialogs";

vi.mock("electron", () => import("../testing/electron-mock"));

test("projects are created, copied and opened where the dialogs say, and none is replaced", async () => {
  const folder = scratchFolder();
  const [study, spare] = ["study.demarc", "spare.demarc"].map((name) => path.join(folder, name));
  const windows = { current: study, open: vi.fn<(file: string) => Promise<void>>() };
  const [create, open, copy] = projectItems(windows).map(
    (item) => () => item.click!({} as MenuItem, undefined, {}) as unknown as Promise<void>,
  );
  const answer = (filePath: string) =>
    dialog.showSaveDialog.mockResolvedValueOnce({ canceled: filePath === "", filePath });

  for (const name of ["", path.join(folder, "study")]) {
    answer(name);
    await create();
  }
  expect(existsSync(study)).toBe(true);
  scratchProject(study).runs.begin(newRun());
  answer(spare);
  await copy();
  dialog.showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths: [spare] });
  await open();
  expect(windows.open.mock.calls).toEqual([[study], [spare]]);

  answer(spare);
  await create();
  expect(dialog.showErrorBox.mock.calls).toEqual([
    ["The project was not created", expect.stringContaining("exists already")],
  ]);
  expect(scratchProject(spare).runs.list()).toHaveLength(1);
});
