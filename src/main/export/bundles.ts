import type { Bundle, BundleFile } from "../../core/analyses/report";
import type { ReportFile } from "./report-files";

export const textOf = async (file: BundleFile): Promise<string> =>
  "text" in file ? file.text : (await import("./csv")).tableToCsv(file.table);

async function zipped(bundle: Bundle): Promise<Buffer> {
  const { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } = await import("@zip.js/zip.js");
  const zip = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false });
  for (const file of bundle.files()) {
    await zip.add(file.name, new Uint8ArrayReader(new TextEncoder().encode(await textOf(file))));
  }
  return Buffer.from(await zip.close());
}

/** The page saves each bundle as one archive. */
export const bundleArchives = (bundles: readonly Bundle[]): ReportFile[] =>
  bundles.map((bundle) => ({
    name: `${bundle.id}.zip`,
    mediaType: "application/zip",
    contents: () => zipped(bundle),
  }));
