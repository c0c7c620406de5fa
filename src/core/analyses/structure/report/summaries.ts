import type { Genotypes } from "../../../genetics/genotypes";
import { clusterFrequencies } from "../../../genetics/summaries/cluster-frequencies";
import {
  locusSummary,
  type Diversity,
  type Summaries,
} from "../../../genetics/summaries/diversity";
import { tabulate } from "../../../numerics/arrays";
import { grouped } from "../../../wording";
import { MOST_HEAT_MAP_ITEMS, pairHeatMap } from "../../figures/heat-map";
import type { Bundle, Figure, Section, Table } from "../../report";
import type { StructureOptions } from "../options";
import type { Ancestry } from "../result";
import { inSiteOrder, shownName } from "./sites";
import type { AncestryView } from "./view";
import { populationName } from "./wording";

/** The report lists this many loci. A bundle has them all. */
const SHOWN_LOCI = 200;

const DIVERSITY_COLUMNS = ["H_o", "H_e", "Unbiased H_e", "F_IS"].map((label) => ({
  label,
  decimals: 3,
}));
const diversityCells = (diversity: Diversity) => [
  diversity.observedHeterozygosity,
  diversity.expectedHeterozygosity,
  diversity.unbiasedHeterozygosity,
  diversity.fis,
];

const cutNote = ({ loci }: Genotypes, shown: number) =>
  shown < loci.length
    ? ` These are the first ${shown} of ${grouped(loci.length)} loci; the bundle "loci" has all.`
    : "";

function overallTable(data: Genotypes, summaries: Summaries): Table {
  return {
    id: "diversity",
    title: "Diversity overall",
    caption:
      "Observed (H_o) and expected (H_e) heterozygosity pool the sites and average over loci. " +
      "F_IS and F_ST are Weir and Cockerham's, within and between sampling sites. What is undefined has no value.",
    columns: [
      { label: "Individuals" },
      { label: "Loci" },
      ...DIVERSITY_COLUMNS,
      { label: "F_ST", decimals: 4 },
    ],
    rows: [[data.labels.length, data.loci.length, ...diversityCells(summaries), summaries.fst]],
  };
}

function locusTable(data: Genotypes, shown: number): Table {
  return {
    id: "diversity-loci",
    title: "Diversity by locus",
    caption: `Over the individuals typed at each locus.${cutNote(data, shown)}`,
    columns: [
      ...["Locus", "Individuals", "Alleles"].map((label) => ({ label })),
      ...DIVERSITY_COLUMNS,
      { label: "F_ST", decimals: 4 },
    ],
    rows: tabulate(shown, (locus) => {
      const { name, alleles } = data.loci[locus];
      const summary = locusSummary(data, locus);
      return [name, summary.individuals, alleles.length, ...diversityCells(summary), summary.fst];
    }),
  };
}

function frequencyTable(
  data: Genotypes,
  { model, lambda }: StructureOptions,
  { k, individuals }: Ancestry,
  shown: number,
): Table {
  const q = individuals.map((individual) => individual.q);
  const frequenciesAt = clusterFrequencies(data, { q, isAdmixed: model === "admixture", lambda });
  return {
    id: `allele-frequencies-k${k}`,
    title: `Allele frequencies by population, K = ${k}`,
    caption:
      "From the gene copies that each population is expected to hold, given the ancestry of the " +
      `main mode, plus λ = ${lambda} for each allele.${cutNote(data, shown)}`,
    columns: [
      { label: "Locus" },
      { label: "Allele" },
      ...tabulate(k, (column) => ({ label: populationName(column), decimals: 3 })),
    ],
    rows: data.loci
      .slice(0, shown)
      .flatMap(({ name, alleles }, locus) =>
        frequenciesAt(locus).map((frequencies, allele) => [name, alleles[allele], ...frequencies]),
      ),
  };
}

function bySite({ sites, pairwiseFst }: Summaries, view: AncestryView) {
  const order = inSiteOrder([...sites.keys()], (at) => sites[at].site, view);
  const names = order.map((at) => shownName(sites[at].site, view));
  const [figures, tables]: [Figure[], Table[]] = [[], []];
  if (sites.length === 0) return { figures, tables };
  const isLeftOut = pairwiseFst === null && sites.length > 1;
  tables.push({
    id: "diversity-sites",
    title: "Diversity by sampling site",
    caption:
      "Over the loci typed at each site." +
      (isLeftOut ? " There are too many sites for F_ST between every pair." : ""),
    columns: [{ label: "Site" }, { label: "Individuals" }, ...DIVERSITY_COLUMNS],
    rows: order.map((at, row) => [names[row], sites[at].individuals, ...diversityCells(sites[at])]),
  });
  if (pairwiseFst === null) return { figures, tables };

  const between = (a: number, b: number) => pairwiseFst[order[a]][order[b]];
  const title = "Pairwise F_ST between sampling sites";
  const caption = "Weir and Cockerham's estimate. It can be negative where sites hardly differ.";
  const fits = sites.length <= MOST_HEAT_MAP_ITEMS;
  tables.push({
    id: "pairwise-fst",
    title,
    caption: fits ? caption : `${caption} There are too many sites for a heat map.`,
    columns: [{ label: "Site" }, ...names.map((label) => ({ label, decimals: 4 }))],
    rows: names.map((name, a) => [name, ...names.map((_, b) => between(a, b))]),
  });
  // One pair has nothing to be compared with.
  if (fits && sites.length > 2) {
    const map = pairHeatMap({
      names,
      item: "Sampling site",
      valueOf: between,
      quantity: "Pairwise Fₛₜ",
      decimals: 3,
    });
    figures.push({ id: "fst-heat-map", title, caption, ...map });
  }
  return { figures, tables };
}

export function summarySection(
  data: Genotypes,
  options: StructureOptions,
  summaries: Summaries,
  focus: Ancestry | undefined,
  view: AncestryView,
): Section {
  const shown = Math.min(SHOWN_LOCI, data.loci.length);
  const { figures, tables } = bySite(summaries, view);
  return {
    title: "Diversity and differentiation",
    figures,
    tables: [
      overallTable(data, summaries),
      ...tables,
      locusTable(data, shown),
      ...(focus ? [frequencyTable(data, options, focus, shown)] : []),
    ],
  };
}

/** The tables by locus in full, where the report has cut them. */
export function locusBundles(
  data: Genotypes,
  options: StructureOptions,
  focus: Ancestry | undefined,
): Bundle[] {
  const all = data.loci.length;
  if (all <= SHOWN_LOCI) return [];
  const files = () =>
    [locusTable(data, all), ...(focus ? [frequencyTable(data, options, focus, all)] : [])].map(
      (table) => ({ name: `${table.id}.csv`, table }),
    );
  return [{ id: "loci", title: "Tables for all loci", isLarge: true, files }];
}
