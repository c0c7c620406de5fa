import {
  differenceCiede2000,
  filterDeficiencyDeuter,
  filterDeficiencyProt,
  filterDeficiencyTrit,
  rgb,
} from "culori";
import { expect, test } from "vitest";
import { groupColour, lineColour } from "./palette";

const firstColours = (count: number, colourOf = groupColour) =>
  Array.from({ length: count }, (_, at) => colourOf(at));

test.each([
  ["full colour vision", filterDeficiencyDeuter(0)],
  ["deuteranopia", filterDeficiencyDeuter(1)],
  ["protanopia", filterDeficiencyProt(1)],
  ["tritanopia", filterDeficiencyTrit(1)],
])("twelve groups can be told apart with %s", (_, seen) => {
  const plainlyDifferent = 10; // In CIEDE2000, about 2 is just noticeable.
  for (const colourOf of [groupColour, lineColour]) {
    const colours = firstColours(12, colourOf).map((colour) => seen(rgb(colour)!));
    colours.forEach((colour, at) =>
      colours.slice(0, at).forEach((earlier, before) => {
        const difference = differenceCiede2000()(colour, earlier);
        expect(difference, `groups ${before} and ${at}`).toBeGreaterThan(plainlyDifferent);
      }),
    );
  }
});

test("no colour repeats among 64 groups", () => {
  const colours = firstColours(64);
  expect(new Set(colours).size).toBe(64);
  for (const colour of colours) expect(colour).toMatch(/^#[0-9a-f]{6}$/);
});
