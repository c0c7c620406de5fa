import type { Vertex, Window } from "../../spatial/window";
import type { PointMap } from "../dataset";
import { spread } from "../tally";
import { ringsOf } from "./outline";

const MOST_SHOWN = 20_000;

export interface FileMap extends PointMap {
  /** How long a unit of x is on the ground, against one of y. Below 1 for degrees. */
  aspect?: number;
  isEstimated?: boolean;
}

export const pointMap = (
  inside: readonly Vertex[],
  outside: readonly Vertex[],
  window?: Window,
  aspect = 1,
): FileMap => ({
  inside: spread(inside, MOST_SHOWN),
  outside: spread(outside, MOST_SHOWN),
  count: inside.length + outside.length,
  rings: window ? ringsOf(window) : [],
  ...(aspect !== 1 && { aspect }),
});
