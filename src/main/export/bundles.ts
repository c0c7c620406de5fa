import type { Bundle, BundleFile } from "../../core/analyses/report";
import { archiveOf, reportFile, type ReportFile } from "./report-files";

export const bundleFile = (file: BundleFile): ReportFile =>
  "text" in file
    ? reportFile(file.name, "txt", () => ({ text: file.text }))
    : reportFile(file.name, "csv", () => ({ table: file.table }));

export const textOf = async (file: BundleFile): Promise<string> =>
  String(await bundleFile(file).contents());

/** The page saves each bundle as one archive. */
export const bundleArchives = (bundles: readonly Bundle[]): ReportFile[] =>
  bundles.map((bundle) => archiveOf(`${bundle.id}.zip`, () => bundle.files().map(bundleFile)));
