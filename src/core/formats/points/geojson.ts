import { InputError } from "../../input-error";
import type { Vertex } from "../../spatial/window";
import { counted, quoted } from "../../wording";
import type { InputFile } from "../dataset";
import { MAX_COORDINATE } from "../limits";
import { decodeText } from "../text/decode";
import { isNotAvailable, numberIn } from "../text/values";
import { JsonObject, parseJson, type Json } from "./json";
import type { CoordinateSystem, PointSource, Polygon } from "./source";
import { namedSystem } from "./geography/systems";

/** RFC 7946, section 4. */
const DEFAULT_SYSTEM = { isGeographic: true, statedBy: "the GeoJSON standard", isAssumed: true };
const MOST_PROPERTIES = 1000;

function systemIn(crs: Json | undefined): CoordinateSystem | undefined {
  if (crs === undefined) return DEFAULT_SYSTEM;
  if (typeof crs === "string") return namedSystem(crs);
  const properties = crs instanceof JsonObject ? crs.get("properties") : undefined;
  if (!(properties instanceof JsonObject)) return undefined;
  const code = textOf(properties.get("code"));
  const name = code ? `EPSG:${code}` : textOf(properties.get("name") ?? properties.get("href"));
  return name ? namedSystem(name) : undefined;
}

const textOf = (value: Json | undefined): string =>
  value === undefined || typeof value === "object" ? "" : String(value).trim();

/** The geometries of a file, gathered from however they are nested. */
class Contents {
  readonly places: (Vertex | null)[] = [];
  readonly numbers: number[] = [];
  readonly properties: (JsonObject | undefined)[] = [];
  readonly polygons: Polygon[] = [];
  lineStrings = 0;
  crs: Json | undefined;
  private line = 1;

  constructor(private readonly file: string) {}

  private refuse(cause: string, remedy = "Correct it, or export the layer again as GeoJSON.") {
    return new InputError({ file: this.file, line: this.line, cause, remedy });
  }

  private list(value: Json | undefined, what: string): Json[] {
    if (Array.isArray(value)) return value;
    throw this.refuse(`${what} should be a list in square brackets`);
  }

  private position(value: Json | undefined): Vertex | null {
    const list = this.list(value ?? [], "a position");
    if (list.length === 0) return null;
    if (list.length === 1 || list.length > 4) {
      throw this.refuse(`a position has ${counted(list.length, "value")}, and not x and y`);
    }
    const [x, y] = list.slice(0, 2).map((item) => {
      if (item === null || (typeof item === "string" && isNotAvailable(item.trim()))) return null;
      if (typeof item === "object") throw this.refuse("a list or object stands for a coordinate");
      const number = typeof item === "number" ? item : numberIn(textOf(item));
      if (Math.abs(number) <= MAX_COORDINATE) return number;
      const fault = Number.isNaN(number) ? "is not a number" : "is too large";
      throw this.refuse(`the coordinate ${quoted(textOf(item))} ${fault}`);
    });
    return x === null || y === null ? null : [x, y];
  }

  private addPlace(place: Vertex | null, properties?: JsonObject): void {
    this.places.push(place);
    this.numbers.push(this.line);
    this.properties.push(properties);
  }

  private addPolygon(rings: Json | undefined): void {
    const corner = (value: Json) => {
      const place = this.position(value);
      if (place === null) throw this.refuse("a corner of the polygon has no coordinates");
      return place;
    };
    const polygon = this.list(rings, "a polygon").map((ring) =>
      this.list(ring, "a ring").map(corner),
    );
    if (polygon.length > 0) this.polygons.push(polygon);
  }

  add(object: Json, properties?: JsonObject): void {
    if (object instanceof JsonObject) this.line = object.line;
    const type = object instanceof JsonObject ? textOf(object.get("type")) : "";
    if (!(object instanceof JsonObject) || type === "") {
      throw this.refuse(
        'the JSON is not GeoJSON: an object with a "type" is expected',
        "Export the points as GeoJSON, or as a table with columns x and y.",
      );
    }
    if (this.crs === undefined) this.crs = object.get("crs");
    const members = (name: string) => this.list(object.get(name), `"${name}" of a ${type}`);
    switch (type.toLowerCase()) {
      case "featurecollection":
        return members("features").forEach((feature) => this.add(feature));
      case "geometrycollection":
        if (members("geometries").length === 0) this.addPlace(null, properties);
        return members("geometries").forEach((geometry) => this.add(geometry, properties));
      case "feature": {
        const [geometry, given] = [object.get("geometry"), object.get("properties")];
        const own = given instanceof JsonObject ? given : undefined;
        return geometry ? this.add(geometry, own) : this.addPlace(null, own);
      }
      case "point":
        return this.addPlace(this.position(object.get("coordinates")), properties);
      case "multipoint":
        if (members("coordinates").length === 0) this.addPlace(null, properties);
        return members("coordinates").forEach((at) => this.addPlace(this.position(at), properties));
      case "polygon":
        return this.addPolygon(object.get("coordinates"));
      case "multipolygon":
        return members("coordinates").forEach((rings) => this.addPolygon(rings));
      case "linestring":
      case "multilinestring":
        this.lineStrings++;
        return;
      default:
        throw this.refuse(`${quoted(type)} is not a type of GeoJSON`);
    }
  }
}

/** Also features one to a line (RFC 8142), or in a bare list. */
export async function readGeoJson(file: InputFile, given?: string): Promise<PointSource> {
  const { text, encoding, warnings } = await decodeText(file, given);
  // eslint-disable-next-line no-control-regex -- the record separator, and the end of a DOS file
  const plain = text.replace(/[\x1a\x1e\ufeff\u00a0]/g, " ").replaceAll("\r\r\n", "\n");
  const contents = new Contents(file.name);
  for (const value of parseJson(file.name, plain).flat()) contents.add(value);
  const { places, numbers, properties, polygons, lineStrings } = contents;

  const names = new Set<string>();
  for (const object of properties) {
    for (const name of object?.keys() ?? []) if (names.size < MOST_PROPERTIES) names.add(name);
  }
  const system = systemIn(contents.crs);
  const lines = `${counted(lineStrings, "line geometry", "line geometries")} ${lineStrings === 1 ? "was" : "were"} not used.`;
  return {
    file: file.name,
    format: "geojson",
    places,
    rowNoun: "feature",
    numbers,
    attributes: [...names].map((name, at) => ({
      name,
      label: `property ${quoted(name)}`,
      position: at + 1,
      of: (row) => textOf(properties[row]?.get(name)),
    })),
    system,
    nearby: polygons.length > 0 ? { polygons, file: file.name, system } : undefined,
    reading: { encoding },
    warnings: [...warnings, ...(lineStrings > 0 ? [lines] : [])],
  };
}
