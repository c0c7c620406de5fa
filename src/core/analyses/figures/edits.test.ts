import { expect, test } from "vitest";
import { svgOf, textsOf } from "../../../testing/figures";
import { parseOptions, type Settings } from "../../options";
import { REDRAW, type Figure, type Report } from "../report";
import { AS_DECLARED } from "./drawing";
import { editedReport, figureEditOptions, figuresOf, unusedEdits } from "./edits";
import { posteriorFigure } from "./evidence";
import { line } from "./marks";
import { plotFigure } from "./plot";
import { scaledAxis } from "./scaled-axis";
import { ACCENT, INK } from "./theme";

const legend = [
  { name: "Data", colour: INK },
  { name: "Model", colour: "#0072b2" },
];
const curves = (id: string) =>
  plotFigure({
    id,
    title: "Curves",
    caption: "",
    x: scaledAxis("Distance", [0, 1]),
    y: scaledAxis("Height", [0, 1]),
    legend,
    marks: legend.map(({ name, colour }, at) => line(name, [0, 1], [at, 0.5], { colour })),
  });
const bars = posteriorFigure([{ k: 2, probability: 1, probabilityError: 0, converged: true }], {
  symbol: "K",
  axis: "Populations",
});
const report = {
  sections: [{ title: "", figures: [curves("a"), curves("b"), bars], tables: [] }],
} as unknown as Report;

const edits = (settings: Settings) => parseOptions(figureEditOptions, settings);
const edited = (settings: Settings) => figuresOf(editedReport(report, edits(settings)));
const strokesOf = (figure: Figure) =>
  [...svgOf(figure).matchAll(/stroke="(#\w+)" stroke-width="1.5"/g)].map(([, colour]) => colour);

test("a title changes in one figure, and the named figures come first", () => {
  const figures = edited({ figureTitles: "b=Mine\\, too", figureOrder: "posterior-of-k,b" });
  expect(figures.map(({ id, title, defaultTitle }) => [id, title, defaultTitle])).toEqual([
    ["posterior-of-k", bars.title, undefined],
    ["b", "Mine, too", "Curves"],
    ["a", "Curves", undefined],
  ]);
});

test("colours change in series and key alike, may be swapped, and leave the text in ink", () => {
  const [a, b, third] = edited({ figureColours: `Data=0072B2,Model=${INK},Main colour=#f00` });
  for (const figure of [a, b, { ...a, ...a[REDRAW]!({ ...AS_DECLARED, width: 300 }) }]) {
    const svg = svgOf(figure);
    expect(strokesOf(figure)).toEqual(["#0072b2", INK]);
    expect([...svg.matchAll(/<polygon [^>]*fill="(#\w+)"/g)].map(([, fill]) => fill)).toEqual([
      "#0072b2",
      INK,
    ]);
    expect(svg).not.toMatch(/<text [^>]*fill="#0072b2"/);
  }
  expect(svgOf(third)).toContain('fill="#ff0000"');
  expect(svgOf(third)).not.toContain(ACCENT);
  expect(strokesOf(report.sections[0].figures[0])).toEqual([INK, "#0072b2"]);
});

test("a longer label gets room in the key, and keeps its colour and its declared name", () => {
  const long = "Observed in the northern plots of 2024";
  const [figure] = edited({
    figureLabels: `Data=${long},Height={a} <b>m</b>`,
    figureColours: "Data=#ff0000",
  });
  expect(textsOf(figure)).toEqual(expect.arrayContaining([long, "{a} &lt;b&gt;m&lt;/b&gt;"]));
  expect(figure.height).toBeGreaterThan(curves("a").height);
  expect(figure.labels).toEqual(["Distance", "Height", "Data", "Model"]);
  expect(strokesOf(figure)[0]).toBe("#ff0000");
});

test("only hexadecimal colours are taken, and an edit that matches nothing is named", () => {
  for (const colour of ["red", "#12345", '#fff" onload="x']) {
    expect(() => edits({ figureColours: `Data=${colour}` })).toThrow("in hexadecimal");
  }
  const some = edits({ figureColours: "Main colour=#000", figureTitles: "c=None" });
  expect(unusedEdits(editedReport(report, some), some)).toEqual([
    expect.stringMatching(/--figure-titles names "c".*"a", "b", "posterior-of-k"/),
  ]);
});
