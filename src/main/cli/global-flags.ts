import type { Command } from "commander";
import { availableParallelism } from "node:os";
import { asStoreFault } from "../store/faults";
import { defaultProjectFile, openProject, type Project } from "../store/project";
import { pathName, wholeNumber } from "./flags";

const MAX_THREADS = 1024;

export interface GlobalFlags {
  json: boolean;
  projectFile: string;
  threads: number;
}

export function addGlobalFlags(program: Command): void {
  program
    .option("--json", "Print one JSON document, and nothing else, on standard output.")
    .option(
      "--project <FILE>",
      "The project file, created when absent. (default: $DEMARC_PROJECT, or one in your data folder)",
      pathName,
    )
    .option(
      "--threads <N>",
      "Threads to compute on. (default: all cores)",
      wholeNumber(1, MAX_THREADS),
    );
}

export function globalFlags(command: Command): GlobalFlags {
  const {
    json = false,
    project = defaultProjectFile(),
    threads = availableParallelism(),
  } = command.optsWithGlobals<{ json?: boolean; project?: string; threads?: number }>();
  return { json, projectFile: project, threads };
}

export async function withProject(
  command: Command,
  use: (project: Project, flags: GlobalFlags) => Promise<void> | void,
): Promise<void> {
  const flags = globalFlags(command);
  const project = openProject(flags.projectFile);
  try {
    await use(project, flags);
  } catch (error) {
    throw asStoreFault(error, flags.projectFile);
  } finally {
    project.close();
  }
}
