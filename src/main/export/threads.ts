import { pathToFileURL } from "node:url";
import { Piscina } from "piscina";
import { exportWorkerFile } from "../installation";
import type { Content } from "./content";

/** Long enough to keep the libraries loaded between one figure and the next. */
const IDLE_TIMEOUT_MS = 60_000;

/** Writes files on threads of their own, so that the service answers meanwhile. */
export class ExportThreads {
  private pool: Piscina<Content, string | Uint8Array> | undefined;

  /** @param signal Ends the work, as when nobody waits for the file any longer. */
  async write(content: Content, signal?: AbortSignal): Promise<string | Buffer> {
    // With two, one figure need not wait for a whole archive.
    this.pool ??= new Piscina<Content, string | Uint8Array>({
      filename: pathToFileURL(exportWorkerFile).href,
      minThreads: 0,
      maxThreads: 2,
      idleTimeout: IDLE_TIMEOUT_MS,
      recordTiming: false,
    }).on("error", console.error);
    const contents = await this.pool.run(content, { signal });
    return typeof contents === "string" ? contents : Buffer.from(contents);
  }

  async close(): Promise<void> {
    await this.pool?.destroy();
  }
}
