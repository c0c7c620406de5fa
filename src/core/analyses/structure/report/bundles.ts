import { structureInput } from "../../../formats/genotypes/write-structure-input";
import { ABSENT, callIndex, MISSING, type Genotypes } from "../../../genetics/genotypes";
import type { Bundle, BundleFile } from "../../report";
import type { StructureOptions } from "../options";
import type { StructureResult } from "../result";
import { focusOf } from ".";
import { modesOf, qBundles } from "./q-bundles";
import { locusBundles } from "./summaries";
import type { AncestryView } from "./view";

function percentMissing(data: Genotypes): number[] {
  const [copies, missing] = [data.labels.map(() => 0), data.labels.map(() => 0)];
  for (let locus = 0; locus < data.loci.length; locus++) {
    let at = callIndex(data, 0, locus);
    for (let individual = 0; individual < copies.length; individual++) {
      for (const end = at + data.slots; at < end; at++) {
        if (data.calls[at] !== ABSENT) copies[individual]++;
        if (data.calls[at] === MISSING) missing[individual]++;
      }
    }
  }
  return missing.map((count, at) => Math.floor((100 * count) / (copies[at] || 1)));
}

/** What the STRUCTURE program needs to run on these genotypes. The data come first. */
export function structureFiles(data: Genotypes, name: string) {
  const { text, parameters, codes, warnings } = structureInput(data, name);
  const columns = ["What", "Code", "In the original"].map((label) => ({ label }));
  const files: BundleFile[] = [
    { name, text },
    { name: `${name}.mainparams`, text: parameters },
    ...(codes.length > 0 ? [{ name: `${name}.codes.csv`, table: { columns, rows: codes } }] : []),
  ];
  return { files, warnings };
}

export function structureBundles(
  data: Genotypes,
  options: StructureOptions,
  result: StructureResult,
  view: AncestryView,
): Bundle[] {
  const source = {
    ancestries: result.ancestry,
    percentMissing: () => percentMissing(data),
    replicatesOf: modesOf,
  };
  return [
    ...qBundles(source, view),
    {
      id: "structure",
      title: "Genotypes for STRUCTURE",
      isLarge: true,
      files: () => structureFiles(data, "genotypes.str").files,
    },
    ...locusBundles(data, options, focusOf(result, view)),
  ];
}
