// Draws resources/icon.png from the logo. electron-builder makes each system's icons from that file.
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { root } from "./checkout.js";

const PIXELS = 1024;
/** A tenth of each side stays clear, as in other icons of a dock. */
const VIEW_BOX = "-4 -4 40 40";

await initWasm(readFileSync(new URL(import.meta.resolve("@resvg/resvg-wasm/index_bg.wasm"))));
const logo = readFileSync(path.join(root, "src/renderer/logo.svg"), "utf8");
const padded = logo.replace(/viewBox="[^"]*"/, `viewBox="${VIEW_BOX}"`);
const image = new Resvg(padded, { fitTo: { mode: "width", value: PIXELS } }).render();
writeFileSync(path.join(root, "resources/icon.png"), image.asPng());
