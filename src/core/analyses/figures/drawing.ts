import { REDRAW, type Drawing, type Layout } from "../report";

export const AS_DECLARED: Layout = { nameOf: (label) => label };

/** Draws a figure, and keeps the means to lay it out again for other labels or another size. */
export const redrawable = (draw: (layout: Layout) => Drawing) => ({
  ...draw(AS_DECLARED),
  [REDRAW]: draw,
});
