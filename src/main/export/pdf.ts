import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import drawSvg from "svg-to-pdfkit";
import { PIXELS_PER_INCH } from "../../core/analyses/figures/picture-options";
import { readFont } from "./font";
import type { Picture } from "./picture";
import { pictureToSvg } from "./svg";

const POINTS_PER_PIXEL = 72 / PIXELS_PER_INCH;

/** One page of vectors and searchable text, with the font embedded. */
export async function pictureToPdf(picture: Picture): Promise<Buffer> {
  const [width, height] = [picture.page.width, picture.page.height].map(
    (pixels) => pixels * POINTS_PER_PIXEL,
  );
  const document = new PDFDocument({
    size: [width, height],
    margin: 0,
    info: { Title: picture.title, Creator: "Demarc" },
  });
  document.registerFont("regular", await readFont("regular"));
  document.registerFont("bold", await readFont("bold"));
  drawSvg(document, pictureToSvg(picture), 0, 0, {
    width,
    height,
    fontCallback: (_, isBold) => (isBold ? "bold" : "regular"),
  });
  document.end();
  return buffer(document);
}
