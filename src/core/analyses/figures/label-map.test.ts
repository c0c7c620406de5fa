import { Resvg, initWasm } from "@resvg/resvg-wasm";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { svgOf } from "../../../testing/figures";
import { OUTSIDE } from "../../spatial/lattice/map";
import { labelMapFigure } from "./label-map";
import { groupColour } from "./palette";
import { PAPER } from "./theme";

test("each cell is painted in its own place and colour, and the outside stays blank", async () => {
  await initWasm(
    readFileSync(createRequire(import.meta.url).resolve("@resvg/resvg-wasm/index_bg.wasm")),
  );
  const cells = [0, 0, 1, OUTSIDE, 2, 0, 1, 1, 0, 0, OUTSIDE, 1];
  const grid = { columns: 4, rows: 3, cells: Int8Array.from(cells) };
  const figure = labelMapFigure(grid, ["a", "b", "c", "unused"], {
    id: "",
    title: "",
    caption: "",
  });
  const { pixels, width, height } = new Resvg(svgOf(figure)).render();
  const side = 48;
  const [left, top] = [(width - 4 * side) / 2, height - 16 - 3 * side];
  for (const within of [1, side - 2]) {
    const painted = cells.map((_, at) => {
      const [x, y] = [left + (at % 4) * side + within, top + (at >> 2) * side + within];
      return `#${Buffer.from(pixels.subarray(4 * (y * width + x))).toString("hex", 0, 3)}`;
    });
    expect(painted).toEqual(cells.map((label) => (label === OUTSIDE ? PAPER : groupColour(label))));
  }
});
