import {
  writeIndividualQ,
  writePlainQ,
  writeSiteQ,
} from "../../../formats/structure-results/write-q";
import type { Bundle, BundleFile } from "../../report";
import type { Ancestry } from "../result";
import { groupBySite, withShownNames } from "./sites";
import type { AncestryView } from "./view";

type Q = number[][];

export interface QSource {
  ancestries: readonly Ancestry[];
  /** Of each individual's gene copies. */
  percentMissing(): number[];
  /** What CLUMPP is to align at one K. */
  replicatesOf(ancestry: Ancestry): Q[];
}

/** The main mode, then the minor ones. */
export const modesOf = ({ individuals, minorModes = [] }: Ancestry): Q[] => [
  individuals.map(({ q }) => q),
  ...minorModes.map(({ q }) => q),
];

/** Ancestry in the layouts that other programs read. Individuals keep the file's order. */
export function qBundles(source: QSource, view: AncestryView): Bundle[] {
  const ancestries = source.ancestries.filter(({ k }) => k > 1);
  if (ancestries.length === 0) return [];

  /** These programs take only whole numbers for sites and individuals, so a table gives the names. */
  function numbered() {
    const sites = groupBySite(ancestries[0], view);
    const { individuals } = withShownNames(ancestries[0], view);
    const siteNumbers = new Array<number>(individuals.length);
    sites.forEach(({ members }, site) => members.forEach((at) => (siteNumbers[at] = site + 1)));
    const labels: BundleFile = {
      name: "individuals.csv",
      table: {
        columns: ["Number", "Individual", "Site", "Site number"].map((label) => ({ label })),
        rows: individuals.map(({ label, population }, at) => [
          at + 1,
          label,
          population,
          siteNumbers[at],
        ]),
      },
    };
    return { sites, members: sites.map((site) => site.members), siteNumbers, labels };
  }

  const admixture = (): BundleFile[] => [
    ...ancestries.flatMap((ancestry) =>
      modesOf(ancestry).map((q, rank) => ({
        name: `${rank === 0 ? "ancestry" : `mode${rank + 1}`}.${ancestry.k}.Q`,
        text: writePlainQ(q),
      })),
    ),
    numbered().labels,
  ];

  function clumpp(): BundleFile[] {
    const [{ members, siteNumbers, labels }, missing] = [numbered(), source.percentMissing()];
    const files = ancestries.flatMap((ancestry) => {
      const stacked = (write: (q: Q) => string) =>
        source.replicatesOf(ancestry).map(write).join("\n");
      return [
        {
          name: `K${ancestry.k}.indfile`,
          text: stacked((q) => writeIndividualQ(q, missing, siteNumbers)),
        },
        { name: `K${ancestry.k}.popfile`, text: stacked((q) => writeSiteQ(q, members)) },
      ];
    });
    return [...files, labels];
  }

  function distruct(): BundleFile[] {
    const { sites, members, siteNumbers, labels } = numbered();
    const missing = source.percentMissing();
    const files = ancestries.flatMap((ancestry) => {
      const [q] = modesOf(ancestry);
      return [
        { name: `K${ancestry.k}.indivq`, text: writeIndividualQ(q, missing, siteNumbers) },
        { name: `K${ancestry.k}.popq`, text: writeSiteQ(q, members) },
      ];
    });
    // distruct copies a name into a PostScript string, which these characters would end or escape.
    const names = sites.map(
      ({ name }, site) => `${site + 1} ${(name ?? "All").replace(/[\s()\\]+/g, "_")}\n`,
    );
    return [...files, { name: "sites.names", text: names.join("") }, labels];
  }

  return [
    { id: "admixture", title: "Q for ADMIXTURE-style tools and pophelper", files: admixture },
    { id: "clumpp", title: "Q for CLUMPP", files: clumpp },
    { id: "distruct", title: "Q for distruct", files: distruct },
  ];
}
