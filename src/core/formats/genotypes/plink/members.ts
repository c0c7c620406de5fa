import type { InputFile } from "../../dataset";

/** In each, the file with the genotypes comes first. */
const SETS = [
  ["bed", "bim", "fam"],
  ["ped", "map"],
] as const;
export type Ending = (typeof SETS)[number][number];

const MEMBER = /\.(bed|bim|fam|ped|map)(\.gz)?$/i;

export const isBed = ({ bytes }: InputFile): boolean =>
  bytes[0] === 0x6c && bytes[1] === 0x1b && bytes[2] <= 1;

/** The members of a set are tied together by their names alone. */
export const endingOf = (file: InputFile): Ending | undefined =>
  isBed(file) ? "bed" : (MEMBER.exec(file.name)?.[1].toLowerCase() as Ending | undefined);

export const stemOf = ({ name }: InputFile): string => name.replace(/\.[^.]*(\.gz)?$/i, "");

export const setOf = (ending?: Ending): readonly Ending[] =>
  SETS.find((set) => set.some((member) => member === ending)) ?? [];

/** The file with this ending and the stem of `file`, or else the only one given with the ending. */
export function memberOf(
  file: InputFile,
  ending: Ending,
  files: readonly InputFile[],
): InputFile | undefined {
  const candidates = files.filter((candidate) => endingOf(candidate) === ending);
  const given = candidates.filter(({ isFound }) => !isFound);
  return (
    given.find((candidate) => stemOf(candidate) === stemOf(file)) ??
    (given.length === 1 ? given[0] : undefined) ??
    candidates.find((candidate) => stemOf(candidate) === stemOf(file))
  );
}

export function areOnePlinkSet(name: string, other: string): boolean {
  const [one, two] = [name, other].map((text) => ({ name: text, bytes: new Uint8Array() }));
  return stemOf(one) === stemOf(two) && setOf(endingOf(one)).some((end) => end === endingOf(two));
}

export function plinkNeighbours(file: InputFile): string[] {
  const own = endingOf(file);
  return setOf(own)
    .filter((ending) => ending !== own)
    .flatMap((ending) => [ending, ending.toUpperCase(), `${ending}.gz`])
    .map((ending) => `${stemOf(file)}.${ending}`);
}

/** The .bed or .ped among `files` that goes with this member of a set. */
export function plinkGenotypes(file: InputFile, files: readonly InputFile[]) {
  const own = endingOf(file);
  const [main] = setOf(own);
  return main === undefined || main === own ? undefined : memberOf(file, main, files);
}
