import type { EChartsOption } from "echarts";
import type { Drawing, NamedColour } from "../report";
import { ACCENT, INK, WASH } from "./theme";

const THEME_COLOURS: NamedColour[] = [
  { name: "Main colour", colour: ACCENT },
  { name: "Light fill", colour: WASH },
];
const PAINTS = new Set(["color", "borderColor", "fill", "stroke"]);

/** A copy with each paint passed through `change`. Text keeps its ink, and data are shared. */
function repainted(part: unknown, change: (colour: string) => string): unknown {
  if (Array.isArray(part)) {
    const isData = Array.isArray(part[0]) || typeof part[0] !== "object";
    return isData ? part : part.map((item) => repainted(item, change));
  }
  if (typeof part !== "object" || part === null || ("type" in part && part.type === "text")) {
    return part;
  }
  return Object.fromEntries(
    Object.entries(part).map(([name, value]) => [
      name,
      PAINTS.has(name) && typeof value === "string" ? change(value) : repainted(value, change),
    ]),
  );
}

function paintsIn(part: unknown): string[] {
  const paints: string[] = [];
  repainted(part, (colour) => (paints.push(colour), colour));
  return paints;
}

/** The colours that can be changed: those of the key, the theme's, and those of named series. */
export function coloursOf({ option, colours = [] }: Drawing): NamedColour[] {
  const series = [option.series ?? []].flat();
  const used = new Set(paintsIn(series));
  const unlisted = [
    ...THEME_COLOURS.filter(({ colour }) => used.has(colour)),
    ...series.flatMap((one) =>
      typeof one.name === "string"
        ? paintsIn(one)
            .slice(0, 1)
            .map((colour) => ({ name: String(one.name), colour }))
        : [],
    ),
  ];
  return unlisted.reduce(
    (all, entry) => (all.some(({ colour }) => colour === entry.colour) ? all : [...all, entry]),
    colours,
  );
}

/** Gives the drawing the chosen colours, by name, and lists all that it has. */
export function recoloured(drawing: Drawing, chosen: ReadonlyMap<string, string>): Drawing {
  const declared = coloursOf(drawing);
  const colours = declared.map(({ name, colour }) => ({
    name,
    colour: chosen.get(name) ?? colour,
  }));
  const changes = new Map(
    declared.flatMap(({ name, colour }) => (chosen.has(name) ? [[colour, chosen.get(name)!]] : [])),
  );
  if (changes.size === 0) return { ...drawing, colours };
  const change = (colour: string) => changes.get(colour) ?? colour;
  // Outlines are in ink too, and do not follow the points of a map.
  const keepsInk = !drawing.colours?.some(({ colour }) => colour === INK);
  const { series = [], graphic = [] } = drawing.option;
  const option = {
    ...drawing.option,
    series: repainted(series, change),
    graphic: repainted(graphic, (colour) => (keepsInk && colour === INK ? colour : change(colour))),
  } as EChartsOption;
  return { ...drawing, colours, option };
}
