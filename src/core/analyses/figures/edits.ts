import { z } from "zod";
import { orderOption, renamingOption, withFirst } from "../../option-lists";
import { flagOf, type ValuesOf } from "../../options";
import { quoted } from "../../wording";
import { REDRAW, type Drawing, type Figure, type Report } from "../report";
import { recoloured } from "./colours";
import { AS_DECLARED } from "./drawing";

const LONGEST_TEXT = 300;
const HEX_COLOUR = /^#?([0-9a-f]{3}|[0-9a-f]{6})$/i;

/** As "#rrggbb". */
function inFull(colour: string): string {
  const digits = colour.replace("#", "").toLowerCase();
  return `#${digits.length === 3 ? digits.replace(/./g, "$&$&") : digits}`;
}

function pairsOption(
  text: Parameters<typeof renamingOption>[0],
  expects: string,
  value: z.ZodType<string, string>,
) {
  const option = renamingOption(text);
  return { ...option, expects, schema: option.schema.pipe(z.map(z.string(), value).optional()) };
}

const wording = z.string().max(LONGEST_TEXT);
const WORDING_RULE = `each of at most ${LONGEST_TEXT} characters, with a backslash before a comma in it`;

/** The view options that every analysis has. */
export const figureEditOptions = {
  figureTitles: pairsOption(
    {
      label: "Titles of figures",
      help: "New titles, by the name of the figure's file.",
      argument: "FIGURE=TITLE,…",
    },
    `pairs such as "map=Study plot", ${WORDING_RULE}`,
    wording,
  ),
  figureLabels: pairsOption(
    { label: "Labels in figures", help: "New words for axis titles and names in a key." },
    `pairs such as "Population 1=North", ${WORDING_RULE}`,
    wording,
  ),
  figureColours: pairsOption(
    {
      label: "Colours in figures",
      help: 'New colours, by the name in the key, or for "Main colour".',
      argument: "NAME=#RRGGBB,…",
    },
    'pairs such as "Population 1=#1b9e77", with each colour in hexadecimal',
    z.string().regex(HEX_COLOUR).transform(inFull),
  ),
  figureOrder: orderOption({
    label: "Order of the figures",
    help: "The figures that come first in their section, by the names of their files.",
  }),
};

export type FigureEdits = Partial<ValuesOf<typeof figureEditOptions>>;

export const figuresOf = (report: Report): Figure[] =>
  report.sections.flatMap((section) => section.figures);

function editedFigure(figure: Figure, edits: FigureEdits): Figure {
  const { figureLabels: labels, figureColours: colours = new Map<string, string>() } = edits;
  const nameOf = (label: string) => labels?.get(label) ?? label;
  const draw = figure[REDRAW];
  const redraw: Figure[typeof REDRAW] =
    draw && ((layout) => recoloured(draw({ ...layout, nameOf }), colours));
  const drawing: Drawing =
    redraw && figure.labels?.some((label) => labels?.has(label))
      ? redraw(AS_DECLARED)
      : recoloured(figure, colours);
  const title = edits.figureTitles?.get(figure.id);
  return {
    ...figure,
    ...drawing,
    ...(redraw && { [REDRAW]: redraw }),
    ...(title !== undefined && { title, defaultTitle: figure.title }),
  };
}

/** A label or a colour changes in every figure that has it, so that it keeps one meaning. */
export function editedReport(report: Report, edits: FigureEdits): Report {
  const sections = report.sections.map((section) => ({
    ...section,
    figures: withFirst(section.figures, edits.figureOrder, ({ id }) => id).map((figure) =>
      editedFigure(figure, edits),
    ),
  }));
  return { ...report, sections };
}

/** Warnings of edits that change nothing. They are no errors, as figures come and go with the view. */
export function unusedEdits(edited: Report, edits: FigureEdits): string[] {
  const figures = figuresOf(edited);
  const ids = figures.map(({ id }) => id);
  const names: Record<keyof FigureEdits, string[]> = {
    figureTitles: ids,
    figureOrder: ids,
    figureLabels: figures.flatMap(({ labels = [] }) => labels),
    figureColours: figures.flatMap(({ colours = [] }) => colours.map(({ name }) => name)),
  };
  return Object.entries(names).flatMap(([option, known]) => {
    const edit = edits[option as keyof FigureEdits] ?? [];
    const unknown = (Array.isArray(edit) ? edit : [...edit.keys()]).find(
      (name) => !known.includes(name),
    );
    if (unknown === undefined) return [];
    const remedy =
      known.length > 0
        ? `Choose from ${[...new Set(known)].map((name) => quoted(name)).join(", ")}.`
        : "Leave it out.";
    return [
      `${flagOf(option)} names ${quoted(unknown)}, which no figure of this run has. ${remedy}`,
    ];
  });
}

/** The report as it is sent to the page or to another thread. */
export function asPlainData(report: Report): Report {
  const sections = report.sections.map((section) => ({
    ...section,
    figures: section.figures.map(({ [REDRAW]: _redraw, ...figure }) => figure),
  }));
  return { ...report, sections };
}
