import { init, setPlatformAPI } from "echarts";
import { PIXELS_PER_MILLIMETRE } from "../../core/analyses/figures/picture-options";
import { rounded, textWidth } from "../../core/analyses/figures/text";
import { FONT_FAMILY, FONT_SIZE, INK, PAPER } from "../../core/analyses/figures/theme";
import type { Figure } from "../../core/analyses/report";
import { asXmlCharacters, escaped } from "./markup";
import { headingHeight, pictureOf, TITLE, type Picture } from "./picture";

// Without a canvas ECharts would measure a narrower font, and set titles over the axes' labels.
setPlatformAPI({
  measureText: (text, font) => ({
    width: textWidth(text, Number(/([\d.]+)px/.exec(font ?? "")?.[1] ?? FONT_SIZE)),
  }),
});

function drawn({ option, width, height }: Picture["drawing"]): string {
  const chart = init(null, null, { renderer: "svg", ssr: true, width, height });
  try {
    // Without `progressive: 0`, a long series is drawn only in part on the first frame.
    chart.setOption({ ...option, backgroundColor: PAPER, animation: false, progressive: 0 });
    return chart.renderToSVGString();
  } finally {
    chart.dispose();
  }
}

/** The elements inside ECharts' picture, as drawing programs can read them. */
function elementsOf({ id, drawing }: Picture): string {
  const svg = drawn(drawing);
  return (
    asXmlCharacters(svg.slice(svg.indexOf(">") + 1, svg.lastIndexOf("</svg>")))
      .replace(/<style ?>.*?<\/style>/gs, "")
      // Text is escaped, so this meets only tags, and never a name that looks like an attribute.
      .replace(/<[^>]*>/g, (tag) =>
        tag
          .replace(/ (class|ecmeta_\w+|pointer-events)="[^"]*"/g, "")
          // Word, Illustrator and LibreOffice ignore this attribute.
          .replace('dominant-baseline="central"', 'dy="0.35em"')
          // ECharts numbers its charts, so the same figure would otherwise give different files.
          .replace(/(?<=id="|url\(#)zr\d+/g, id),
      )
  );
}

const inMillimetres = (pixels: number) => `${rounded(pixels / PIXELS_PER_MILLIMETRE, 3)}mm`;

export function pictureToSvg(picture: Picture, lengthOf = inMillimetres): string {
  const { title, heading, drawing, page } = picture;
  const above = headingHeight(heading);
  const scale = Math.min(page.width / drawing.width, page.height / (above + drawing.height));
  const [across, down] = [page.width / scale, page.height / scale];
  const [left, top] = [(drawing.width - across) / 2, (drawing.height - above - down) / 2];
  const [x, y, width, height] = [left, top, across, down].map((length) => rounded(length, 3));
  const lines = heading.map(
    (line, at) =>
      `<text x="${drawing.width / 2}" y="${(at + 1 - heading.length) * TITLE.lineHeight - 4}" text-anchor="middle" font-family="${FONT_FAMILY}" font-size="${TITLE.size}" fill="${INK}">${escaped(line)}</text>`,
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${lengthOf(page.width)}" height="${lengthOf(page.height)}" viewBox="${x} ${y} ${width} ${height}" role="img">`,
    `<title>${escaped(title)}</title>`,
    `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${PAPER}"/>`,
    elementsOf(picture),
    ...lines,
    "</svg>",
  ].join("\n");
}

/** At the size that the page shows. */
export const figureToSvg = (figure: Figure): string => pictureToSvg(pictureOf(figure));
