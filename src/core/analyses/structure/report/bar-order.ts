import type { Ancestry } from "../result";
import { groupBySite, sortWithinSites, withShownNames, type Site } from "./sites";
import type { AncestryView } from "./view";

/** How the bars stand in every plot of a report, so that an individual can be followed. */
export interface BarOrder {
  /** From left to right. One group without a name where sites are not marked. */
  groups: Site[];
  /** In the file's order. */
  individuals: { label: string; population: string | null }[];
  namesEveryone: boolean;
  /** A sentence for the caption. */
  description: string;
}

/** Sites are marked in the file's order only while they come in a few stretches each. */
const MOST_STRETCHES_PER_SITE = 2;

function stretchesOf(sites: Site[], individuals: number): Site[] {
  const siteAt = new Array<Site>(individuals);
  for (const site of sites) for (const position of site.members) siteAt[position] = site;
  const stretches: Site[] = [];
  siteAt.forEach((site, position) => {
    if (site !== siteAt[position - 1]) stretches.push({ name: site.name, members: [] });
    stretches.at(-1)!.members.push(position);
  });
  return stretches;
}

export const sortedByAncestry = (k: number): string =>
  `Bars are sorted by ancestry at K\u00a0=\u00a0${k}.`;

export function barOrder(focus: Ancestry, view: AncestryView): BarOrder {
  const { individuals } = withShownNames(focus, view);
  const sites = groupBySite(focus, view);
  const everyone = [{ name: null, members: individuals.map((_, position) => position) }];
  const byAncestry = sortedByAncestry(focus.k);
  const asInFile = "Bars follow the order of the file.";
  const order = (groups: Site[], description: string) => ({
    groups,
    individuals,
    namesEveryone: view.nameIndividuals,
    description,
  });
  switch (view.sort) {
    case "site-ancestry":
      return order(sortWithinSites(sites, focus), byAncestry);
    case "site":
      return order(sites, sites.length > 1 ? "Each site keeps the order of the file." : asInFile);
    case "ancestry":
      return order(sortWithinSites(everyone, focus), byAncestry);
    case "file": {
      const stretches = stretchesOf(sites, individuals.length);
      const areFew = stretches.length <= MOST_STRETCHES_PER_SITE * sites.length;
      return order(areFew ? stretches : everyone, asInFile);
    }
  }
}
