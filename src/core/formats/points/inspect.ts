import type { Vertex, Window } from "../../spatial/window";
import { counted, grouped } from "../../wording";
import type { Inspection } from "../dataset";
import { extentInWords, extentOfWindow, tidy } from "./extent";
import { pointMap, type FileMap } from "./map";
import { repeatsAmong } from "./placing";
import type { PointDataset } from "./read";

const SHOWN_POINTS = 5;

function shapeOf({ isRectangle, rings }: Window): string {
  if (isRectangle) return "rectangle";
  const corners = counted(rings.flat().length, "corner");
  return `polygon of ${corners}${rings.length > 1 ? ` in ${rings.length} rings` : ""}`;
}

export function inspectPoints(dataset: PointDataset): Inspection {
  const { kind, format, data, reading, offers, projected, warnings } = dataset;
  const { window, windowIsEstimated, unit } = data;
  const local = Array.from(data.x, (x, at): Vertex => [x, data.y[at]]);
  const places = local.map(([x, y]): Vertex => [window.origin[0] + x, window.origin[1] + y]);
  const points = places.length;
  const duplicates = repeatsAmong(local).size;
  const extent = extentOfWindow(window);
  const decimalsFor = (digits: number) => {
    const size = Math.max(window.width, window.height);
    const decimals = Math.min(100, Math.max(0, digits - Math.ceil(Math.log10(size))));
    return (value: number) => tidy(Number(value.toFixed(decimals)));
  };

  const area = tidy(window.area, 7);
  const squared = unit === null ? "square unit" : `${unit}²`;
  const facts = {
    Points: grouped(points),
    Duplicates: duplicates === 0 ? "none" : grouped(duplicates),
    Window: `${windowIsEstimated ? "estimated " : ""}${shapeOf(window)}`,
    ...(projected && { Projection: projected.name }),
    Extent: extentInWords(extent, decimalsFor(5)),
    Area: `${area >= 1e6 ? grouped(area) : area} ${squared}${unit === null && window.area !== 1 ? "s" : ""}`,
    Intensity: `${tidy(points / window.area, 3)} per ${squared}`,
  };
  const map: FileMap = {
    ...(projected?.map ?? pointMap(places, [], window)),
    isEstimated: windowIsEstimated,
  };
  return {
    summary: {
      kind,
      format,
      points,
      duplicates,
      window: {
        area: window.area,
        type: window.isRectangle ? "rectangle" : "polygon",
        estimated: windowIsEstimated,
        xRange: extent[0],
        yRange: extent[1],
      },
      unit,
      projection: projected?.name ?? null,
      warnings,
    },
    reading,
    offers,
    preview: {
      headline: `${counted(points, "point")} in ${windowIsEstimated ? "an estimated" : "a"} ${shapeOf(window)}`,
      facts: Object.entries(facts).map(([label, value]) => ({ label, value })),
      firstRows: {
        columns: projected ? ["Point", "x (m)", "y (m)"] : ["Point", "x", "y"],
        rows: places
          .slice(0, SHOWN_POINTS)
          .map((place, at) => [at + 1, ...place.map(decimalsFor(projected ? 7 : 11))].map(String)),
      },
      map,
    },
  };
}
