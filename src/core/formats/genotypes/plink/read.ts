import { InputError } from "../../../input-error";
import { listed } from "../../../wording";
import type { DatasetOf, InputFile } from "../../dataset";
import { openText, readOpening } from "../../text/open";
import type { GenotypeOptions } from "../options";
import { isMarkerMap, isPedigree } from "../other-formats";
import { openingOf } from "../text-format";
import { readBed } from "./bed";
import { endingOf, isBed, memberOf, setOf, stemOf, type Ending } from "./members";
import { readPed } from "./ped";
import { isIndividual } from "./tables";

/** The part that a file plays in a PLINK set. A name counts only where the content bears it out. */
export async function plinkRole(
  file: InputFile,
  companions: readonly InputFile[],
): Promise<Ending | undefined> {
  const ending = endingOf(file);
  if (isBed(file)) return "bed";
  const hasMap = memberOf(file, "map", companions) !== undefined;
  if (ending === undefined && !hasMap) return undefined;
  const hasRest = setOf(ending).some(
    (other) => other !== ending && memberOf(file, other, companions),
  );
  if (hasRest) return ending;
  const text = await readOpening(file).catch(() => undefined);
  if (text === undefined) return undefined;
  const opening = openingOf(text);
  if (ending === undefined) return isPedigree(opening) ? "ped" : undefined;
  if (ending === "bim" || ending === "map") return isMarkerMap(opening) ? ending : undefined;
  if (ending === "fam") return opening.cells.every(isIndividual) ? ending : undefined;
  return ending === "ped" && isPedigree(opening) ? ending : undefined;
}

export async function readPlink(
  file: InputFile,
  role: Ending,
  companions: readonly InputFile[],
  { encoding, missing = ["0"] }: GenotypeOptions,
): Promise<DatasetOf<"genotypes">> {
  const endings = setOf(role);
  const members = endings.map((ending) =>
    ending === role ? file : memberOf(file, ending, companions),
  );
  const lacking = endings
    .filter((_, at) => !members[at])
    .map((ending) => `${stemOf(file)}.${ending}`);
  if (lacking.length > 0 && role !== "ped") {
    throw new InputError({
      file: file.name,
      cause: `this is part of a PLINK set, which lacks ${listed(lacking)}`,
      remedy:
        "Keep the files of the set in one folder, and in the app choose or drop them together.",
    });
  }
  const present = members.filter((member) => member !== undefined);
  const used = present.filter((member) => member !== file).map(({ name }) => name);
  const open = (member: InputFile) => openText(member, { encoding });
  const warnings = lacking.map((name) => `Without ${name}, the loci are numbered.`);
  const [main, markers, fam] = present;
  if (endings[0] === "ped") {
    const data = readPed(await open(main), markers && (await open(markers)), missing, warnings);
    const reading = { missing: missing.join(), ...(encoding && { encoding }) };
    return { kind: "genotypes", format: "plink-ped", data, reading, used, warnings };
  }
  if (!isBed(main)) {
    throw new InputError({
      file: main.name,
      cause:
        main.bytes.length === 0
          ? "the file is empty"
          : "the file does not open as a PLINK bed file does",
      remedy: "Copy it again, or write it with plink --make-bed.",
    });
  }
  const data = readBed(main, await open(markers), await open(fam), warnings);
  const reading = { ...(encoding && { encoding }) };
  return { kind: "genotypes", format: "plink-bed", data, reading, used, warnings };
}
