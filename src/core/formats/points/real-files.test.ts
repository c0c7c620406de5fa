import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { placesOf } from "../../../testing/point-files";
import { hasShared, sharedPath } from "../../../testing/shared-data";
import type { Settings } from "../../options";
import { inspectDataset, readDataset } from "../index";
import { extentOf } from "./extent";

interface Entry {
  files: string[];
  points: number;
  note: string;
  window: Partial<Record<"xrange" | "yrange" | "data_xrange" | "data_yrange", number[]>> & {
    file?: string;
    area?: number;
  };
}

describe.skipIf(!hasShared)("real files (skipped where ../shared is absent)", () => {
  const load = (name: string) => ({ name, bytes: readFileSync(sharedPath(`data/points/${name}`)) });
  const manifest: Entry[] = hasShared ? JSON.parse(load("manifest.json").bytes.toString()) : [];

  test.each(manifest)("$files.0 reads as listed", async ({ files, points, note, window }) => {
    const read = (reading: Settings) => readDataset(files.map(load), { reading });
    const { xrange: x, yrange: y, data_xrange, data_yrange } = window;
    const typed = x && y && !files[0].startsWith("ppinit") ? [...x, ...y].join() : "";
    const area = x && y ? Math.abs((x[1] - x[0]) * (y[1] - y[0])) : window.area;
    const duplicates = /(\d+) duplicate/.exec(note)?.[1];
    expect(inspectDataset(await read({ window: window.file ?? typed })).summary).toMatchObject({
      kind: "points",
      points,
      ...(duplicates && { duplicates: Number(duplicates) }),
      window: { estimated: !x && !window.file, ...(area && { area: expect.closeTo(area, 6) }) },
    });
    if (!data_xrange || !data_yrange) return;
    const planar = await readDataset(files.map(load), {
      kind: "points",
      reading: { coordinates: "planar" },
    });
    expect(extentOf(placesOf(planar.data)).flat()).toEqual(
      [...data_xrange, ...data_yrange].map((limit) => expect.closeTo(limit, 4)),
    );
  });
});
