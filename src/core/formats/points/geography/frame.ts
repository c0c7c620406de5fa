import { InputError } from "../../../input-error";
import type { Vertex, Window } from "../../../spatial/window";
import { extentOf, tidy } from "../extent";
import { couldBeDegrees, fitsDegrees } from "./longitudes";
import type { PointOptions } from "../options";
import { ringsOf, windowOf } from "../outline";
import type { CoordinateSystem, Outline, PointSource } from "../source";

export type Coordinates = NonNullable<PointOptions["coordinates"]>;

/** A distortion of distances from which on it gets a warning. */
const NOTABLE = 0.01;
/** Degrees from the centre. Towards the antipode the projection tears a window apart. */
const FARTHEST_WINDOW = 150;
const METRES_IN: Record<string, number> = { m: 1, km: 1000, ft: 0.3048, "US ft": 1200 / 3937 };

export const MAY_BE_DEGREES =
  "The coordinates could be longitude and latitude, but were read as planar. Away from the equator a degree is shorter from east to west than from north to south, which distorts distances. If they are degrees, project them to metres with --coordinates degrees.";

// The library of projections is loaded only for a file that needs it.
const projections = () => import("./projection");

/** What the points' file states, or else what the window's file does. */
export function systemOf(source: PointSource, places: Vertex[], outline?: Outline) {
  const offered = outline?.system;
  const applies =
    !offered?.isGeographic ||
    (source.unit === undefined && (!offered.isAssumed || couldBeDegrees(places)));
  const stated = offered && outline.file && { ...offered, statedBy: `the window ${outline.file}` };
  return source.system ?? (applies && stated ? stated : undefined);
}

/** Whether the coordinates are degrees, and what the user should know about that decision. */
export function recogniseDegrees(
  source: PointSource,
  system: CoordinateSystem | undefined,
  { coordinates, window, unit = source.unit }: PointOptions,
): { coordinates: Coordinates; mayBeDegrees: boolean; warnings: string[] } {
  const places = source.places.filter((place) => place !== null);
  const misfit = source.places.findIndex((place) => place !== null && !fitsDegrees(place));
  const refuseMisfit = () => {
    const isRecord = source.rowNoun === "record";
    const [x, y] = source.places[misfit]!;
    return new InputError({
      file: source.file,
      line: isRecord ? undefined : source.numbers[misfit],
      cause: `${x}, ${y}${isRecord ? ` in record ${source.numbers[misfit]}` : ""} is not a longitude and a latitude`,
      remedy: "Correct it. If the coordinates are not degrees, use --coordinates planar.",
    });
  };
  // A window in GeoJSON speaks for degrees, however wide the pattern is.
  const span = window?.outline?.system?.isGeographic ? Infinity : undefined;
  const mayBeDegrees = system?.isGeographic
    ? misfit < 0
    : (unit ?? system?.unit) === undefined && couldBeDegrees(places, span);
  const decided = (taken: Coordinates, ...warnings: string[]) => ({
    coordinates: taken,
    mayBeDegrees,
    warnings,
  });
  if (coordinates === "degrees" && misfit >= 0) throw refuseMisfit();
  if (coordinates !== undefined) return decided(coordinates);

  if (system?.isGeographic) {
    if (misfit < 0) return decided("degrees");
    // One slip of the keyboard must not turn a map in degrees into a planar one.
    const fitting = places.filter(fitsDegrees);
    if (fitting.length > places.length / 2 && couldBeDegrees(fitting)) throw refuseMisfit();
    const areSwapped = couldBeDegrees(places.map(([x, y]): Vertex => [y, x]));
    const warning = `By ${system.statedBy} the coordinates are longitude and latitude, but the values do not fit, so they were read as planar.${areSwapped ? " They would fit with x and y exchanged." : ""}`;
    return decided("planar", warning);
  }
  return mayBeDegrees ? decided("planar", MAY_BE_DEGREES) : decided("planar");
}

/** A map's metres, such as Web Mercator's, need not be those of the ground. */
export async function warnOfScale(system: CoordinateSystem | undefined, places: Vertex[]) {
  const metres = METRES_IN[system?.unit ?? ""];
  if (!system?.definition || system.isGeographic || typeof metres !== "number") return [];
  const { declaredProjection, groundScale } = await projections();
  const map = declaredProjection(system);
  if (!map) return [];
  const [xs, ys] = extentOf(places);
  const corners = xs.flatMap((x) => ys.map((y): Vertex => [x, y]));
  const ratios = corners.flatMap((at) => groundScale(map, at)).map((ground) => metres / ground);
  if (!ratios.every(Number.isFinite) || ratios.every((ratio) => Math.abs(ratio - 1) < NOTABLE)) {
    return [];
  }
  const range = new Set([Math.min(...ratios), Math.max(...ratios)].map((ratio) => tidy(ratio, 3)));
  return [
    `The coordinates are in ${system.name}, in which distances here are ${[...range].join(" to ")} times those on the ground. The radius and all areas are in the map's units. For ground metres, use --coordinates ground.`,
  ];
}

/** A window whose file states another system than the points' is brought into theirs. */
export async function inSystemOfPoints(
  outline: Outline,
  target: CoordinateSystem | undefined,
  warnings: string[],
): Promise<Outline> {
  const own = outline.system;
  if (!own || !target || (own.isGeographic && target.isGeographic)) return outline;
  if (own.definition === target.definition && own.isGeographic === target.isGeographic)
    return outline;
  const corners = outline.polygons.flat(2);
  if (own.isGeographic && !corners.every(fitsDegrees)) return outline;
  const { declaredProjection, mapRing } = await projections();
  const [from, to] = [own, target].map(declaredProjection);
  if (!from || !to) return outline;
  const image = (place: Vertex) => to.forward(from.inverse(place));
  // Two spellings of one system.
  const stays = (place: Vertex) =>
    image(place).every((at, axis) => Math.abs(at - place[axis]) < 0.01);
  if (corners.slice(0, 100).every(stays)) return outline;
  const polygons = outline.polygons.map((rings) => rings.map((ring) => mapRing(ring, image)));
  const [ownName, targetName] = [own, target].map(({ name }) => name ?? "longitude and latitude");
  if (!from.hasModernDatum || !to.hasModernDatum || !polygons.flat(3).every(Number.isFinite)) {
    throw new InputError({
      file: outline.file,
      cause: `the window is in ${ownName} and the points in ${targetName}, between which Demarc cannot convert`,
      remedy: "Save both in one coordinate system.",
    });
  }
  warnings.push(
    `The window was converted from ${ownName} to ${targetName}, with no shift of datum, which can move it by a few metres. Check it on the map.`,
  );
  return { ...outline, polygons };
}

export interface Projected {
  toMetres(place: Vertex): Vertex;
  /** The rings of a window in metres, in the coordinates of the file. */
  toFileRings(window: Window): Vertex[][];
  window?: Window;
  name: string;
  warnings: string[];
}

/** Local ground metres for points and their window, which are given in the file's coordinates. */
export async function project(
  file: string,
  coordinates: Exclude<Coordinates, "planar">,
  system: CoordinateSystem | undefined,
  places: Vertex[],
  window?: Window,
): Promise<Projected> {
  const { centreOf, declaredProjection, distortionAt, localProjection, mapRing, reachOf } =
    await projections();
  const refuse = (cause: string, remedy: string) => new InputError({ file, cause, remedy });
  const declared = coordinates === "degrees" ? { isGeographic: true, statedBy: "" } : system;
  const map = declared && declaredProjection(declared);
  if (!map) {
    throw refuse(
      "the file states no map projection that Demarc knows, so it cannot be converted to ground metres",
      "Use --coordinates planar, or --coordinates degrees for longitude and latitude.",
    );
  }
  const rings = window ? ringsOf(window) : [];
  // The middle of a long edge can lie far beyond its ends.
  const along = (ring: Vertex[]) =>
    ring.flatMap(([x, y], at) => {
      const [nextX, nextY] = ring[(at + 1) % ring.length];
      return [0, 0.25, 0.5, 0.75].map((t): Vertex => [x + t * (nextX - x), y + t * (nextY - y)]);
    });
  const degrees = (window ? rings.flatMap(along) : places).map(map.inverse);
  if (!degrees.every(([x, y]) => Number.isFinite(x) && Math.abs(y) <= 90)) {
    throw refuse(
      `${window ? "the window does" : "the points do"} not lie on the globe`,
      "A window is in the file's own coordinates, such as degrees. If these are planar, use --coordinates planar.",
    );
  }
  const centre = centreOf(degrees);
  const reach = reachOf(centre, degrees);
  const local = localProjection(centre);
  const toMetres = (place: Vertex) => local.forward(map.inverse(place));
  if (reach > (window ? FARTHEST_WINDOW : 179)) {
    throw refuse(
      "the pattern spans so much of the globe that no flat map can hold it",
      "Analyse a smaller region. If the coordinates are not degrees, use --coordinates planar.",
    );
  }

  const bearing = (value: number, sides: string) =>
    `${Math.abs(value)}°${sides[value < 0 ? 1 : 0]}`;
  const name = `Lambert azimuthal equal-area projection of WGS 84, centred on ${bearing(centre[1], "NS")} ${bearing(centre[0], "EW")}`;
  const distortion = distortionAt(reach);
  const error = distortion < 1e-5 ? "under 0.001%" : `up to about ${tidy(100 * distortion, 2)}%`;
  const reason = system?.isGeographic ? `, as ${system.statedBy} says,` : "";
  const taken =
    coordinates === "degrees"
      ? `taken as longitude and latitude${reason}`
      : `taken from ${system?.name ?? "the map"}`;
  return {
    toMetres,
    toFileRings: (flat) =>
      ringsOf(flat)
        .map((ring) => along(ring).map((place) => map.forward(local.inverse(place))))
        // A rectangle around much of the globe has corners that lie off it.
        .filter((ring) => ring.flat().every(Number.isFinite)),
    window:
      window && (await windowOf({ polygons: [rings.map((ring) => mapRing(ring, toMetres))] })),
    name,
    warnings: [
      `The coordinates were ${taken} and projected to metres (${name}). Lengths are in m, and intensities per m². Areas are kept, and distances change by ${error}. To keep the file's values, use --coordinates planar.`,
      ...(distortion < NOTABLE
        ? []
        : [
            "The region is too large for a flat map: the projection distorts distances towards its edge, and with them the count of close pairs. Analyse a smaller region.",
          ]),
    ],
  };
}
