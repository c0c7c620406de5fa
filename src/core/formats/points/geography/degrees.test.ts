import geodesic from "geographiclib-geodesic";
import { expect, test } from "vitest";
import {
  box,
  feature,
  filesOf,
  geoJsonOf,
  shapefileOf,
  WGS_84,
} from "../../../../testing/point-files";
import type { Settings } from "../../../options";
import type { Pattern } from "../../../spatial/pattern";
import type { Vertex } from "../../../spatial/window";
import { readDataset } from "../../index";
import { angleIn } from "./angles";

const read = (contents: Record<string, string | Uint8Array>, reading: Settings = {}) =>
  readDataset(filesOf(contents), { kind: "points", reading });
const tableOf = (places: Vertex[], header = "lon,lat") => `${header}\n${places.join("\n")}`;
const gapIn = ({ x, y }: Pattern) => Math.hypot(x[0] - x[1], y[0] - y[1]);

/** Karney's geodesics share no code with the projection. */
const groundGap = ([[x0, y0], [x1, y1]]: Vertex[]) =>
  geodesic.Geodesic.WGS84.Inverse(y0, x0, y1, x1).s12!;

/** The area between two meridians and two parallels of WGS 84, in closed form. */
function zoneArea(west: number, east: number, south: number, north: number): number {
  const [e, b] = [0.0818191908426215, 6356752.314245];
  const below = (latitude: number) => {
    const sine = Math.sin((latitude * Math.PI) / 180);
    return sine / (1 - (e * sine) ** 2) + Math.atanh(e * sine) / e;
  };
  return (((east - west) * Math.PI) / 360) * b ** 2 * (below(north) - below(south));
}

const LONDON: Vertex[] = [
  [-0.2, 51.45],
  [-0.1, 51.5],
];

// Within 20 km of the centre, the projection changes distances by about 10⁻⁶.
test.each<[string, Vertex[]]>([
  ["London", LONDON],
  [
    "the equator",
    [
      [-0.05, -0.05],
      [0.05, 0.05],
    ],
  ],
  [
    "the antimeridian",
    [
      [179.95, -17],
      [-179.95, -17.1],
    ],
  ],
  [
    "longitudes above 180",
    [
      [181, -17],
      [181.1, -17.1],
    ],
  ],
  [
    "the pole",
    [
      [10, -89.9],
      [150, -89.95],
    ],
  ],
])("distances at %s are those on the ground", async (_, places) => {
  const { data, warnings } = await read({ t: tableOf(places) });
  expect(gapIn(data) / groundGap(places)).toBeCloseTo(1, 5);
  expect(data.unit).toBe("m");
  expect(warnings[0]).toMatch(/projected to metres \(Lambert azimuthal.*centred on/);
});

test.each([
  { t: tableOf(LONDON, "decimalLongitude,decimalLatitude") },
  { t: tableOf(LONDON, "x (deg),y (deg)") },
  { t: tableOf(LONDON, "x,y\ndegrees,degrees") },
  { t: "NestLat,NestLong,eggs\n51.45,-0.2,3\n51.5,-0.1,3" },
  { t: "Latitud;Longitud\n51,45;-0,2\n51,5;-0,1" },
  { t: `lat,lon\n51°27'00"N,0°12'00"W\n51°30'00"N,0°06'00"W` },
  { t: "lat\tlon\nN 51.45°\t0.2 W\n51° 30.0′\t-0.1°" },
  { t: geoJsonOf([feature("MultiPoint", LONDON)]) },
  { t: geoJsonOf([feature("MultiPoint", LONDON)], "urn:ogc:def:crs:EPSG::4326") },
  { ...shapefileOf("t", 8, [[LONDON]]), "t.prj": WGS_84 },
])("degrees are recognised in form %#", async (contents) => {
  expect((await read(contents)).data).toEqual((await read({ t: tableOf(LONDON) })).data);
});

test.each(["51°61'", "51.5°30'", "-51°S", "51°E", "5O°", "51 30"])("%s is no latitude", (cell) =>
  expect(angleIn(cell, "NS")).toBeNaN(),
);

test("neutral headings stay planar, with an offer to project", async () => {
  const t = tableOf(LONDON, "X,Y");
  const { data, offers } = await read({ t });
  expect(gapIn(data)).toBeCloseTo(Math.hypot(0.1, 0.05), 12);
  expect(offers?.coordinates.map(({ value }) => value)).toEqual(["planar", "degrees"]);
  const projected = await read({ t }, { coordinates: "degrees" });
  expect(gapIn(projected.data) / groundGap(LONDON)).toBeCloseTo(1, 5);
  expect(projected.offers).toEqual(offers);
});

test("a wide pattern in a GeoJSON window is not silently planar", async () => {
  const plot = geoJsonOf([feature("Polygon", [box(0, 20, 40, 60)])]);
  const { warnings } = await read({ t: "x,y\n1,41\n19,59", plot });
  expect(warnings[0]).toContain("could be longitude and latitude");
});

test("one value off the globe is an error, and all of them make the file planar", async () => {
  const slipped = tableOf([...LONDON, [-0.15, 515]]);
  await expect(read({ slipped })).rejects.toThrow("line 4: -0.15, 515 is not a longitude");
  const { data, warnings } = await read({ t: "lon,lat\n860,505\n863,509" });
  expect([gapIn(data), data.unit]).toEqual([5, null]);
  expect(warnings[0]).toContain("do not fit");
});

// Chords stray from the curved edges by at most 10⁻⁵ of the window's size.
test.each<[string, Vertex, [number, number, number, number]]>([
  ["-1,1,51,52", [0, 51.5], [-1, 1, 51, 52]],
  ["165,190,-40,-10", [-175, -20], [165, 190, -40, -10]],
  ["170,-170,-20,-10", [179, -15], [170, 190, -20, -10]],
  ["-180,180,80,90", [30, 85], [-180, 180, 80, 90]],
])("the window %s keeps its area", async (window, place, sides) => {
  const { data } = await read({ t: tableOf([place]) }, { window });
  expect(data.window.area / zoneArea(...sides)).toBeCloseTo(1, 4);
});

test("a hole that touches the outline stays a hole when both are bent", async () => {
  const outline = box(0, 10, 50, 60);
  for (const [latitude, inwards] of [
    [50, 0.2],
    [60, -0.2],
  ]) {
    const hole = [
      [3.3, latitude],
      [3.2, latitude + inwards],
      [3.4, latitude + inwards],
    ];
    const areaOf = async (...rings: number[][][]) => {
      const t = geoJsonOf([feature("Polygon", rings), feature("Point", [5, 55])]);
      return (await read({ t })).data.window.area;
    };
    const halfBox = zoneArea(3.2, 3.4, latitude, latitude + inwards) / 2;
    // The outline's chords differ once it has a corner at the hole.
    expect(
      ((await areaOf(outline)) - (await areaOf(outline, hole))) / Math.abs(halfBox),
    ).toBeCloseTo(1, 1);
  }
});

test("Web Mercator is kept with a warning, or converted to ground metres", async () => {
  const toMercator = ([x, y]: Vertex) =>
    [(x * Math.PI) / 180, Math.asinh(Math.tan((y * Math.PI) / 180))].map((at) => 6378137 * at);
  const t = geoJsonOf([feature("MultiPoint", LONDON.map(toMercator))], "EPSG:3857");
  expect((await read({ t })).warnings[0]).toMatch(
    /Web Mercator.* 1\.6.* times those on the ground/,
  );
  const { data } = await read({ t }, { coordinates: "ground" });
  expect(gapIn(data) / groundGap(LONDON)).toBeCloseTo(1, 5);
});

test("a window in degrees is brought into the points' UTM zone", async () => {
  const t = geoJsonOf([feature("Point", [500_000, 5_600_000])], "EPSG:25832");
  const plot = geoJsonOf([feature("Polygon", [box(8.9, 9.1, 50.5, 50.6)])]);
  const { data, warnings } = await read({ t, plot });
  // UTM's scale on its central meridian is 0.9996.
  expect(data.window.area / zoneArea(8.9, 9.1, 50.5, 50.6)).toBeCloseTo(0.9996 ** 2, 4);
  expect(warnings[0]).toContain("converted from longitude and latitude to EPSG:25832");
});
