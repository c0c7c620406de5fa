import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { crc32 } from "node:zlib";
import { PIXELS_PER_INCH, USUAL_DPI } from "../../core/analyses/figures/picture-options";
import { FONT, readFont, readFromPackage } from "./font";
import type { Picture } from "./picture";
import { pictureToSvg } from "./svg";

const METRES_PER_INCH = 0.0254;
/** The signature and the IHDR chunk. */
const PNG_HEADER_BYTES = 33;

let fonts: Promise<Uint8Array[]> | undefined;

async function loadRendererAndFonts(): Promise<Uint8Array[]> {
  await initWasm(await readFromPackage("@resvg/resvg-wasm/index_bg.wasm"));
  return Promise.all([readFont("regular"), readFont("bold")]);
}

/** Adds the pHYs chunk, from which layout programs take the printed size. */
function withResolution(png: Uint8Array, dpi: number): Buffer {
  const dotsPerMetre = Math.round(dpi / METRES_PER_INCH);
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9, 0);
  chunk.write("pHYs", 4);
  chunk.writeUInt32BE(dotsPerMetre, 8);
  chunk.writeUInt32BE(dotsPerMetre, 12);
  chunk.writeUInt8(1, 16);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return Buffer.concat([png.subarray(0, PNG_HEADER_BYTES), chunk, png.subarray(PNG_HEADER_BYTES)]);
}

/** @param zoom Dots per pixel of the SVG. */
export async function svgToPng(
  svg: string,
  dpi = USUAL_DPI,
  zoom = dpi / PIXELS_PER_INCH,
): Promise<Buffer> {
  const fontBuffers = await (fonts ??= loadRendererAndFonts());
  const renderer = new Resvg(svg, {
    background: "white",
    fitTo: { mode: "zoom", value: zoom },
    font: { fontBuffers, defaultFontFamily: FONT, sansSerifFamily: FONT },
  });
  const image = renderer.render();
  try {
    return withResolution(image.asPng(), dpi);
  } finally {
    image.free();
    renderer.free();
  }
}

/** The SVG is sized in dots, since resvg rounds a size to whole pixels before it zooms. */
export function pictureToPng(picture: Picture, dpi: number): Promise<Buffer> {
  const inDots = (pixels: number) => String(Math.round((pixels * dpi) / PIXELS_PER_INCH));
  return svgToPng(pictureToSvg(picture, inDots), dpi, 1);
}
