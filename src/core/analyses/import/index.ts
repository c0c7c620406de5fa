import type { StructureRuns } from "../../genetics/structure-runs";
import type { Memberships } from "../../inference/relabel";
import { tabulate } from "../../numerics/arrays";
import type { Analysis } from "../analysis";
import { qBundles, type QSource } from "../structure/report/q-bundles";
import { ancestryViewOptions, checkView, type AncestryView } from "../structure/report/view";
import { alignTask, conductImport, ksOf, runsWithQ, withQ } from "./conduct";
import { importOptions, type ImportOptions } from "./options";
import { importReport } from "./report";
import type { ImportResult } from "./result";

const rowsOf = ({ groups, values }: Memberships) =>
  tabulate(values.length / groups, (row) => [...values.subarray(row * groups, (row + 1) * groups)]);

const qSource = (data: StructureRuns, { ancestry }: ImportResult): QSource => ({
  ancestries: ancestry,
  percentMissing: () => withQ(data).map(({ percentMissing }) => percentMissing),
  replicatesOf: ({ k }) => runsWithQ(data, k).map(({ q }) => rowsOf(q!)),
});

export const importRuns: Analysis<StructureRuns, ImportOptions, ImportResult, AncestryView> = {
  id: "import",
  title: "Results of STRUCTURE",
  question: "What do my runs of STRUCTURE say, once they are compared and aligned?",
  accepts: "results",
  options: importOptions,
  tasks: [alignTask],
  conduct: conductImport,
  view: {
    options: ancestryViewOptions,
    check(data, _options, view) {
      const sites = data.individuals.map(({ population }) => population);
      checkView(view, withQ(data).length > 0 ? ksOf(data) : [], sites);
    },
  },
  report: importReport,
  bundles: (data, _options, result, view) => qBundles(qSource(data, result), view),
};
