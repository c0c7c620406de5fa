import { z } from "zod";
import { textOption, type Declared, type OptionText } from "../../options";
import { rectangleWindow } from "../../spatial/window";
import { givenWindow, type GivenWindow } from "./outline";
import { isWindowText, rectangleIn, ringsIn } from "./window-text";

const schema = z.string().transform((text, context): GivenWindow | Promise<GivenWindow> => {
  const sides = rectangleIn(text);
  const rectangle = sides && rectangleWindow(...sides);
  if (rectangle && rectangle.area > 0) return { ...rectangle, outline: { polygons: [], sides } };
  const rings = ringsIn(text);
  if (rings) return givenWindow({ polygons: [rings] });
  context.addIssue("not a window");
  return z.NEVER;
});

/** A rectangle, the corners of a polygon, or the name of a file that holds polygons. */
export function windowOption<Text extends OptionText>(text: Text): Declared<Text, GivenWindow> {
  const expects =
    'the sides of a rectangle as x0,x1,y0,y1, such as 0,96,0,100; corners such as "0,0 9,0 5,8"; or a file of corners, GeoJSON or a shapefile';
  return {
    ...textOption(schema, expects, { argument: "x0,x1,y0,y1|FILE", ...text }),
    control: { type: "window" },
    file: {
      isNamedBy: (setting) => !isWindowText(setting),
      read: async (file, others) => (await import("./window-file")).readWindowFile(file, others),
    },
  } as Declared<Text, GivenWindow>;
}
