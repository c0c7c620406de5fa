import { argMax } from "../../../numerics/arrays";
import { withFirst } from "../../../option-lists";
import type { Ancestry } from "../result";
import type { AncestryView } from "./view";

export interface Site {
  /** As it is shown. Null where the file names no sites: then one group holds everyone. */
  name: string | null;
  /** Positions in the file. */
  members: number[];
}

type SiteView = Partial<Pick<AncestryView, "siteOrder" | "siteNames">>;

export const shownName = (site: string, { siteNames }: SiteView): string =>
  siteNames?.get(site) ?? site;

/** Those that the view lists come first, and the others keep their order. */
export function inSiteOrder<Item>(
  items: readonly Item[],
  siteOf: (item: Item) => string | null,
  { siteOrder = [] }: SiteView,
): Item[] {
  return withFirst(items, siteOrder, siteOf);
}

/** Sites in the view's order or that of first appearance, whether or not they are contiguous. */
export function groupBySite({ individuals }: Ancestry, view: SiteView = {}): Site[] {
  const sites = new Map<string | null, number[]>();
  individuals.forEach(({ population }, position) => {
    if (!sites.has(population)) sites.set(population, []);
    sites.get(population)!.push(position);
  });
  return inSiteOrder([...sites], ([name]) => name, view).map(([name, members]) => ({
    name: name === null ? null : shownName(name, view),
    members,
  }));
}

/** Puts like beside like within each site: by main population, then by falling share of it. */
export function sortWithinSites(sites: Site[], { individuals }: Ancestry): Site[] {
  const mains = individuals.map(({ q }) => ({ column: argMax(q), share: Math.max(...q) }));
  return sites.map(({ name, members }) => ({
    name,
    members: [...members].sort(
      (a, b) => mains[a].column - mains[b].column || mains[b].share - mains[a].share,
    ),
  }));
}

/** The individuals with their sites under the names that are shown. */
export const withShownNames = (ancestry: Ancestry, view: SiteView): Ancestry => ({
  ...ancestry,
  individuals: ancestry.individuals.map((individual) => ({
    ...individual,
    population: individual.population === null ? null : shownName(individual.population, view),
  })),
});
