import { tabulate } from "../../numerics/arrays";
import { OUTSIDE, stateOf } from "../../spatial/lattice/map";
import { counted, grouped } from "../../wording";
import type { DatasetOf, Inspection } from "../dataset";

const SHOWN = { rows: 6, columns: 12 };

export function inspectLabels(dataset: DatasetOf<"labels">): Inspection {
  const { kind, format, data, reading, offers, warnings } = dataset;
  const { rows, columns, labels } = data;
  const state = stateOf(data);
  const counts = labels.map((_, label) => state.filter((other) => other === label).length);
  const outside = rows * columns - state.length;
  const shown = Math.min(columns, SHOWN.columns);
  const textOf = (label: number) => (label === OUTSIDE ? "" : labels[label]);
  return {
    summary: {
      kind,
      format,
      rows,
      columns,
      cells: state.length,
      outside,
      labels,
      counts,
      warnings,
    },
    reading,
    offers,
    preview: {
      headline: `A map of ${counted(columns, "column")} by ${counted(rows, "row")}, with ${counted(labels.length, "label")}`,
      facts: [
        { label: "Cells", value: grouped(state.length) },
        { label: "Outside the map", value: outside === 0 ? "none" : grouped(outside) },
        {
          label: "Labels",
          value: labels.map((label, at) => `${label} (${grouped(counts[at])})`).join(", "),
        },
      ],
      firstRows: {
        columns: ["Row", ...tabulate(shown, (column) => String(column + 1))],
        rows: tabulate(Math.min(rows, SHOWN.rows), (row) => [
          String(row + 1),
          ...tabulate(shown, (column) => textOf(data.cells[row * columns + column])),
        ]),
      },
    },
  };
}
