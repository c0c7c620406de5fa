import { InputError } from "../../../input-error";
import { counted, firstFew, quoted } from "../../../wording";
import { isZip, unzip } from "../../containers/zip";
import type { InputFile } from "../../dataset";
import { ReadingError } from "../../reading-error";
import { decodeText } from "../../text/decode";
import { isShapefileMember, memberOf, stemOf, type ShapefileEnding } from "../companions";
import { MAX_SYSTEM_BYTES } from "../limits";
import type { Outline, PointSource } from "../source";
import { describedSystem } from "../geography/systems";
import { readFields } from "./dbf";
import { geometryOf, readShapes, type Geometry } from "./shp";

const isShp = ({ name }: InputFile) => /\.shp$/i.test(name);
const holdsPoints = (shp: InputFile) => geometryOf(shp).endsWith("point");
const holdsPolygons = (shp: InputFile) => geometryOf(shp) === "polygon";

async function textIn(file?: InputFile): Promise<string | undefined> {
  const bytes = file?.bytes.subarray(0, MAX_SYSTEM_BYTES);
  return file && bytes && (await decodeText({ name: file.name, bytes })).text;
}

/** The layers that opening a file offers: all in an archive, or the one that it is a member of. */
async function layersOf(file: InputFile, companions: readonly InputFile[]) {
  if (isZip(file.bytes)) {
    const members = await unzip(file, isShapefileMember);
    const files = members.map(({ name, bytes }) => ({ name: `${file.name}/${name}`, bytes }));
    const nameOf = (shp: InputFile) => stemOf(shp.name).slice(file.name.length + 1);
    return { files, layers: files.filter(isShp), nameOf };
  }
  const files = [file, ...companions];
  const shp = isShapefileMember(file.name) ? memberOf(file, "shp", files) : file;
  if (shp) return { files, layers: [shp], nameOf: ({ name }: InputFile) => stemOf(name) };
  throw new InputError({
    file: file.name,
    cause: `the file is part of a shapefile, whose coordinates are in ${stemOf(file.name)}.shp`,
    remedy: "Put that file beside it, or open both together.",
  });
}

async function readLayer(shp: InputFile, files: readonly InputFile[], given?: string) {
  const endings: ShapefileEnding[] = ["shx", "dbf", "prj", "cpg"];
  const members = endings.map((ending) => memberOf(shp, ending, files));
  const [shx, dbf, prj, cpg] = members;
  const shapes = readShapes(shp, shx);
  const fields = dbf && (await readFields(dbf, shapes.length, await textIn(cpg), given));
  return {
    shapes,
    fields,
    prj,
    live: [...shapes.keys()].filter((record) => !fields?.isDeleted(record)),
    system: prj && describedSystem(prj.name, (await textIn(prj))!),
    used: [shp, ...members].flatMap((member) => member?.name ?? []),
  };
}

async function outlineOf(shp: InputFile, files: readonly InputFile[]): Promise<Outline> {
  const { shapes, live, system, used } = await readLayer(shp, files);
  const polygons = live.map((record) => shapes[record]).filter((rings) => rings.length > 0);
  return { polygons, file: shp.name, system, used };
}

function lacks(file: InputFile, layers: InputFile[], wanted: string, remedy: string): InputError {
  const plural = (geometry: Geometry) => (geometry === "none" ? "no shapes" : `${geometry}s`);
  const held = [...new Set(layers.map(geometryOf))].map(plural).join(" and ");
  return new InputError({
    file: file.name,
    cause: `the shapefile holds ${held || "nothing"}, and no ${wanted}`,
    remedy,
  });
}

export async function readShapefileOutline(file: InputFile, others: readonly InputFile[]) {
  const { files, layers, nameOf } = await layersOf(file, others);
  const found = layers.filter(holdsPolygons);
  if (found.length === 0) throw lacks(file, layers, "polygons", "Give a layer of polygons.");
  if (found.length === 1) return outlineOf(found[0], files);
  throw new InputError({
    file: file.name,
    cause: `several layers hold polygons: ${firstFew(found.map(nameOf))}`,
    remedy: "Unpack the archive, and give the .shp of one as the window.",
  });
}

export async function readShapefile(
  file: InputFile,
  companions: readonly InputFile[],
  options: { layer?: string; encoding?: string; window?: unknown },
): Promise<PointSource> {
  const { files, layers, nameOf } = await layersOf(file, companions);
  const found = layers.filter(holdsPoints);
  if (found.length === 0) {
    throw lacks(file, layers, "points", "Open a layer of points. Polygons can be its --window.");
  }
  const names = found.map(nameOf);
  const offers =
    found.length > 1 ? { layer: names.map((value) => ({ value, label: value })) } : undefined;
  const wanted = options.layer && stemOf(options.layer).toLowerCase();
  const named = (written: (name: string) => string) =>
    found.filter((_, at) => !wanted || written(names[at].toLowerCase()) === wanted);
  const exact = named(String);
  const chosen = exact.length > 0 ? exact : named((name) => name.replace(/.*\//, ""));
  if (chosen.length !== 1) {
    const cause =
      chosen.length > 1
        ? "several layers hold points"
        : `there is no layer of points called ${quoted(options.layer!)}`;
    const remedy = `Choose one with --layer: ${firstFew(names)}.`;
    throw new ReadingError({ file: file.name, cause, remedy }, { kind: "points", offers });
  }

  const [shp] = chosen;
  const { shapes, fields, prj, live, system, used } = await readLayer(shp, files, options.encoding);
  const placesOf = (record: number) => shapes[record][0] ?? [null];
  const numbers = live.flatMap((record) => placesOf(record).map(() => record + 1));
  const outlines = options.window ? [] : files.filter(isShp).filter(holdsPolygons);
  const deleted = shapes.length - live.length;
  return {
    file: shp.name,
    format: "shapefile",
    places: live.flatMap<PointSource["places"][number]>(placesOf),
    rowNoun: "record",
    numbers,
    attributes: (fields?.names ?? []).map((name, field) => ({
      name,
      label: `field ${quoted(name)}`,
      position: field + 1,
      of: (row) => fields!.valueAt(numbers[row] - 1, field),
    })),
    system,
    nearby: outlines.length === 1 ? await outlineOf(outlines[0], files) : undefined,
    reading: {
      ...(offers && { layer: nameOf(shp) }),
      ...(fields && { encoding: fields.encoding }),
    },
    offers,
    used,
    warnings: [
      fields?.warnings ?? [],
      deleted > 0 ? `Left out: ${counted(deleted, "record")} that the .dbf marks as deleted.` : [],
      prj && !system ? `${prj.name} was not understood, so the unit is not known.` : [],
      outlines.length > 1 ? "Several layers hold polygons, so none was taken as the window." : [],
    ].flat(),
  };
}
