import { cellText } from "../../core/analyses/cell-text";
import type { Figure, Report, Section, Table } from "../../core/analyses/report";
import { trustLabel } from "../../core/analyses/trust-label";
import { counted, grouped } from "../../core/wording";
import { escaped } from "./markup";
import type { Provenance } from "./notes";
import { pictureOf } from "./picture";
import style from "./report.css?raw";
import { pictureToSvg } from "./svg";

/** Longer tables are folded, which also spares the browser their layout. */
const MOST_OPEN_ROWS = 30;

/** Beyond this a table is cut short, since a browser would hardly open the file. */
const MOST_CELLS = 200_000;

/** The file runs nothing and fetches nothing. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

/** An element that holds text. `opening` is its name and attributes. */
const element = (opening: string, text: string) =>
  `<${opening}>${escaped(text)}</${opening.split(" ")[0]}>`;

const figureHtml = (figure: Figure) => [
  `<figure style="width: ${figure.width}px">`,
  element("h3", figure.title),
  pictureToSvg(pictureOf(figure, { titles: "none" })),
  element("figcaption", figure.caption),
  "</figure>",
];

function tableHtml({ id, title, caption, columns, rows }: Table): string[] {
  const classes = columns.map((_, at) =>
    rows.some((row) => typeof row[at] === "number") ? "" : ' class="text"',
  );
  const rowOf = (tag: string, texts: string[]) =>
    `<tr>${texts.map((text, at) => element(tag + classes[at], text)).join("")}</tr>`;
  const shown = rows.slice(0, Math.ceil(MOST_CELLS / columns.length));
  const cut =
    shown.length < rows.length
      ? ` Only the first ${grouped(shown.length)} rows are here; ${id}.csv has all.`
      : "";
  const isLong = rows.length > MOST_OPEN_ROWS;
  return [
    isLong ? '<details class="long">' : "<details open>",
    element("summary", isLong ? `${title} (${counted(rows.length, "row")})` : title),
    `<div class="scroller" tabindex="0"><table aria-label="${escaped(title)}">`,
    `<thead>${rowOf(
      "th",
      columns.map(({ label }) => label),
    )}</thead><tbody>`,
    shown
      .map((row) =>
        rowOf(
          "td",
          row.map((cell, at) => cellText(cell, columns[at])),
        ),
      )
      .join("\n"),
    "</tbody></table></div>",
    element('p class="note"', caption + cut),
    "</details>",
  ];
}

const sectionHtml = ({ title, figures, tables }: Section) => [
  element("h2", title),
  '<div class="figures">',
  ...figures.flatMap(figureHtml),
  "</div>",
  ...tables.flatMap(tableHtml),
];

/** The whole report as one file, which needs no script, network or other file. */
export function reportToHtml(report: Report, provenance: Provenance): string {
  const { title = "Demarc report", facts = [], warnings, version, command } = provenance;
  const { words, warns } = trustLabel(report.trust);
  return [
    '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    element("title", title),
    `<style>\n${style}</style>\n</head>\n<body>\n<main>`,
    element("h1", title),
    element('p class="answer"', report.headline),
    `<p>${element(`span class="label${warns ? " warns" : ""}"`, words)} ${escaped(report.trust.text)}</p>`,
    ...warnings.map((warning) => element('p class="warning warns"', `Warning: ${warning}`)),
    ...report.sections.flatMap(sectionHtml),
    element("h2", "Methods"),
    element("p", report.methods),
    ...(report.citations.length > 0 ? [element("h3", "References")] : []),
    ...report.citations.map((citation) => element('p class="note"', citation)),
    element("h2", "This run"),
    "<dl>",
    ...[...facts, ["Version", `Demarc ${version}`]].map(
      ([label, value]) => element("dt", label) + element("dd", value),
    ),
    "</dl>",
    element("p", "To repeat it, in the folder of its files:"),
    element("pre", command),
    "</main>\n</body>\n</html>\n",
  ].join("\n");
}
