import { InputError } from "../../input-error";
import { rectangleWindow, type Vertex, type Window } from "../../spatial/window";
import { grouped } from "../../wording";
import { MAX_RINGS, MAX_VERTICES } from "../limits";
import { extentOfWindow } from "./extent";
import type { Outline } from "./source";

/** A window that remembers how it was written, since the points may have to be projected. */
export type GivenWindow = Window & { outline?: Outline };

/** In the coordinates of the file. */
export const ringsOf = ({ rings, origin }: Window): Vertex[][] =>
  rings.map((ring) => ring.map(([x, y]): Vertex => [origin[0] + x, origin[1] + y]));

/** As it was written, or else as it lies. */
export function outlineOf(window: GivenWindow): Outline {
  if (window.outline) return window.outline;
  return window.isRectangle
    ? { polygons: [], sides: extentOfWindow(window).flat() }
    : { polygons: [ringsOf(window)] };
}

export async function windowOf({ sides, polygons, file }: Outline): Promise<Window> {
  if (sides) return rectangleWindow(sides[0], sides[1], sides[2], sides[3]);
  const rings = polygons.flat();
  if (rings.length > MAX_RINGS || rings.flat().length > MAX_VERTICES) {
    throw new InputError({
      file,
      cause: `the window exceeds the limit of ${grouped(MAX_VERTICES)} corners in ${grouped(MAX_RINGS)} rings`,
      remedy: "Simplify its outline.",
    });
  }
  // The clipping library is loaded only for a polygon.
  const { polygonWindow } = await import("../../spatial/polygon");
  try {
    return polygonWindow(...polygons);
  } catch (error) {
    throw error instanceof InputError ? new InputError({ ...error.fault, file }) : error;
  }
}

export const givenWindow = async (outline: Outline): Promise<GivenWindow> => ({
  ...(await windowOf(outline)),
  outline,
});
