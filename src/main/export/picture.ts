import { REDRAW, type Drawing, type Figure } from "../../core/analyses/report";
import { AS_DECLARED } from "../../core/analyses/figures/drawing";
import { clamp } from "../../core/numerics/arrays";
import { FONT_SIZE, FULL_WIDTH } from "../../core/analyses/figures/theme";
import { wrapped } from "../../core/analyses/figures/text";
import {
  PIXELS_PER_MILLIMETRE,
  type PictureOptions,
} from "../../core/analyses/figures/picture-options";

export const TITLE = { size: FONT_SIZE + 2, lineHeight: 19, margin: 8 };

/** Type of 9 pt shrinks to 7 pt before a figure is rearranged. */
const SMALLEST_SCALE = 7 / 9;

const LEGIBLE_POINTS = 5;

/** A drawing on a page. Plain data, in CSS pixels. */
export interface Picture {
  id: string;
  title: string;
  /** The lines of the title that is drawn above it, if any. */
  heading: string[];
  drawing: Pick<Drawing, "width" | "height" | "option">;
  /** The drawing and its heading are scaled to fit it, and centred. */
  page: { width: number; height: number };
}

export const headingHeight = (lines: string[]): number =>
  lines.length === 0 ? 0 : TITLE.margin + lines.length * TITLE.lineHeight;

/** Type stays between 7 and 9 pt on a page of print, and grows only beyond, as for a poster. */
const typeScale = (width: number, usualWidth: number) =>
  Math.max(clamp(width / usualWidth, SMALLEST_SCALE, 1), width / Math.max(usualWidth, FULL_WIDTH));

const inPixels = (millimetres?: number) => millimetres && millimetres * PIXELS_PER_MILLIMETRE;

/** Lays a figure out for the size that is asked for. A side that is not given follows from the other. */
export function pictureOf(figure: Figure, options: Partial<PictureOptions> = {}): Picture {
  const { id, title, defaultTitle, [REDRAW]: redraw } = figure;
  const { titles = "edited" } = options;
  const [width, height] = [inPixels(options.width), inPixels(options.height)];
  const isTitled = titles === "all" || (titles === "edited" && defaultTitle !== undefined);
  const headingOver = (across: number) =>
    isTitled ? wrapped(title, across - 2 * TITLE.margin, TITLE.size) : [];

  let drawing: Drawing = figure;
  if (redraw && (width || height)) {
    const wanted = width ? width / typeScale(width, figure.width) : figure.width;
    drawing = redraw({ ...AS_DECLARED, width: wanted });
    if (height) {
      const scale = width ? width / drawing.width : 1;
      const room = height / scale - headingHeight(headingOver(drawing.width));
      drawing = redraw({ ...AS_DECLARED, width: wanted, height: room });
    }
  }
  const heading = headingOver(drawing.width);
  const tall = drawing.height + headingHeight(heading);
  const scale = width ? width / drawing.width : height ? height / tall : 1;
  return {
    id,
    title,
    heading,
    drawing: { width: drawing.width, height: drawing.height, option: drawing.option },
    page: { width: width || scale * drawing.width, height: height || scale * tall },
  };
}

/** The size in points at which the picture's axis titles are printed. */
function typeSize({ drawing, heading, page }: Picture): number {
  const tall = drawing.height + headingHeight(heading);
  return 0.75 * FONT_SIZE * Math.min(page.width / drawing.width, page.height / tall);
}

/** Of figures that cannot be rearranged far enough for the size that is asked for. */
export function smallTypeWarnings(figures: Figure[], options: Partial<PictureOptions>): string[] {
  if (options.width === undefined && options.height === undefined) return [];
  return figures.flatMap((figure) => {
    const size = typeSize(pictureOf(figure, options));
    if (size >= LEGIBLE_POINTS) return [];
    return [
      `At this size, ${figure.id} has type of ${size.toFixed(1)} pt, which is hard to read. Export it larger.`,
    ];
  });
}
