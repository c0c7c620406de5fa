import type { FastifyInstance } from "fastify";
import { createReadStream, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Project } from "../store/project";

export function addProjectRoutes(api: FastifyInstance, project: Project): void {
  api.get("/project/copy", { exposeHeadRoute: false }, async (_, reply) => {
    const folder = mkdtempSync(path.join(tmpdir(), "demarc-copy-"));
    const discard = () => rmSync(folder, { recursive: true, force: true });
    const copy = path.join(folder, "copy.demarc");
    try {
      project.copyTo(copy);
    } catch (error) {
      discard();
      throw error;
    }
    // The stream closes when the client leaves early, too.
    return reply
      .type("application/vnd.sqlite3")
      .header("content-disposition", 'attachment; filename="copy.demarc"')
      .send(createReadStream(copy).once("close", discard));
  });
}
