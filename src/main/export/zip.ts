import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from "@zip.js/zip.js";
import { write, type NamedContent } from "./content";

export async function filesToZip(files: NamedContent[]): Promise<Buffer> {
  const zip = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false });
  for (const { name, content } of files) {
    const written = await write(content);
    // The reader slices the underlying memory, of which a Buffer may be only a part.
    const bytes =
      typeof written === "string" ? new TextEncoder().encode(written) : new Uint8Array(written);
    await zip.add(name, new Uint8ArrayReader(bytes));
  }
  return Buffer.from(await zip.close());
}
