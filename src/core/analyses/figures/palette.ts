/**
 * Okabe and Ito's seven hues, then five that differ from them mainly in lightness, which every
 * kind of colour vision can see.
 */
const BASE_COLOURS = [
  "#0072b2",
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#f0e442",
  "#56b4e9",
  "#d55e00",
  "#332288",
  "#e0e0e0",
  "#882255",
  "#222222",
  "#5c4a00",
];

export const DISTINCT_COLOURS = BASE_COLOURS.length;

/** How far each later pass through the colours moves towards white (+) or black (−). */
const SHADES = [0, 0.5, -0.4, 0.25, -0.2, 0.7];

/**
 * Yellow and pale grey are too faint as points and thin lines on white. A darker yellow would look
 * like the orange without red or green vision, so slate stands in for it.
 */
const STRONGER: Record<string, string> = { "#f0e442": "#445544", "#e0e0e0": "#aaaaaa" };

function shaded(colour: string, shade: number): string {
  const target = shade > 0 ? 255 : 0;
  return colour.replace(/[0-9a-f]{2}/g, (digits) => {
    const channel = parseInt(digits, 16);
    return Math.round(channel + (target - channel) * Math.abs(shade))
      .toString(16)
      .padStart(2, "0");
  });
}

function nthOf(colours: string[], index: number, shading: number): string {
  const pass = Math.floor(index / colours.length);
  return shaded(colours[index % colours.length], shading * SHADES[pass % SHADES.length]);
}

/** The colour of the group with this index, from 0. It is the same in every figure. */
export const groupColour = (index: number): string => nthOf(BASE_COLOURS, index, 1);

const LINE_COLOURS = BASE_COLOURS.map((colour) => STRONGER[colour] ?? colour);

/** A group's colour, for lines and points, which would vanish in the palest shades. */
export const lineColour = (index: number): string => nthOf(LINE_COLOURS, index, 0.4);
