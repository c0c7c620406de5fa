import type { InputFile } from "../dataset";

const ENDINGS = ["shp", "shx", "dbf", "prj", "cpg"] as const;
export type ShapefileEnding = (typeof ENDINGS)[number];

const MEMBER = new RegExp(`\\.(${ENDINGS.join("|")})$`, "i");
/** A .shp and a .shx both open with the file code 9994. */
const FILE_CODE = [0, 0, 0x27, 0x0a];

export const hasShapeHeader = ({ bytes }: InputFile): boolean =>
  FILE_CODE.every((byte, at) => bytes[at] === byte);

export const isShapefileMember = (name: string): boolean => MEMBER.test(name);

export const stemOf = (name: string): string => name.replace(MEMBER, "");

/** The member of the same shapefile as `file` that has this ending, in any letter case. */
export function memberOf(
  file: InputFile,
  ending: ShapefileEnding,
  files: readonly InputFile[],
): InputFile | undefined {
  const wanted = `${stemOf(file.name)}.${ending}`.toLowerCase();
  return files.find(({ name }) => name.toLowerCase() === wanted);
}

/** The names of the files that would belong with this one if they lay beside it. */
export function pointNeighbours(file: InputFile): string[] {
  if (!isShapefileMember(file.name)) return [];
  const own = file.name.slice(-3).toLowerCase();
  return ENDINGS.filter((ending) => ending !== own).flatMap((ending) =>
    [ending, ending.toUpperCase()].map((written) => `${stemOf(file.name)}.${written}`),
  );
}
