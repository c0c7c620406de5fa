import { z } from "zod";
import { choiceOption, switchOption, textOption, type ValuesOf } from "../../options";
import { decimalOption, textOptions } from "../text/options";
import { windowOption } from "./window-option";

const columnOption = (axis: string) =>
  textOption(z.string(), "a heading, or a position from 1", {
    label: `Column of ${axis}`,
    help: "Its heading, or its position from 1.",
    argument: "NAME",
    whenAbsent: "detected",
  });

export const unitOption = textOption(z.string().max(30), "a short name, such as m", {
  label: "Unit of length",
  help: "The unit of the coordinates, such as m, which labels the results and converts nothing.",
  argument: "NAME",
  whenAbsent: "not stated",
});

export const COORDINATE_CHOICES = [
  { value: "planar", label: "Planar: use them as they are" },
  { value: "degrees", label: "Degrees: project to metres" },
  { value: "ground", label: "Map units: convert to ground metres" },
] as const;

export const pointOptions = {
  window: windowOption({
    label: "Window",
    help: "The region that was searched for points: a rectangle as x0,x1,y0,y1, or a polygon.",
    whenAbsent: "the file's own, or else estimated",
  }),
  xColumn: columnOption("x"),
  yColumn: columnOption("y"),
  coordinates: choiceOption(COORDINATE_CHOICES, {
    label: "Coordinates",
    help: "Whether x and y are used as they are, or projected to metres on the ground.",
    whenAbsent: "detected",
  }),
  markColumn: textOption(z.string(), "a heading, or a position from 1", {
    label: "Column of marks",
    help: "The column, property or field that tells the types of point apart.",
    argument: "NAME",
    whenAbsent: "detected",
  }),
  mark: textOption(z.string(), "a mark, or several with commas between them", {
    label: "Mark",
    help: "Analyse only the points with this mark, or with one of several such as oak,ash.",
    argument: "VALUE",
    whenAbsent: "all are pooled",
  }),
  layer: textOption(z.string(), "the name of a shapefile in the archive", {
    label: "Layer",
    help: "The shapefile in a zip archive that holds the points.",
    argument: "NAME",
    whenAbsent: "the only one with points",
  }),
  unit: unitOption,
  removeDuplicates: switchOption({
    label: "Remove duplicates",
    help: "Keep one point wherever several have the same coordinates.",
  }),
  applyScale: switchOption({
    label: "Apply the scale",
    help: "Divide the coordinates of a ppinit file by the scale that it states.",
    expert: true,
  }),
  decimal: decimalOption,
  ...textOptions,
};

export type PointOptions = ValuesOf<typeof pointOptions>;
