import type { Vertex } from "../../spatial/window";
import type { PointMap } from "../dataset";
import { spread } from "../tally";

const MOST_SHOWN = 20_000;

export interface FileMap extends PointMap {
  /** How long a unit of x is on the ground, against one of y. Below 1 for degrees. */
  aspect?: number;
  isEstimated?: boolean;
}

export const pointMap = (
  inside: readonly Vertex[],
  outside: readonly Vertex[],
  rings: Vertex[][],
  aspect = 1,
): FileMap => ({
  inside: spread(inside, MOST_SHOWN),
  outside: spread(outside, MOST_SHOWN),
  count: inside.length + outside.length,
  rings,
  ...(aspect !== 1 && { aspect }),
});
