import { Option as Flag, type Command } from "commander";
import { statSync } from "node:fs";
import path from "node:path";
import { structureFiles } from "../../core/analyses/structure/report/bundles";
import { readDataset, readingOptions } from "../../core/formats";
import { InputError } from "../../core/input-error";
import { withFileFaults } from "../file-faults";
import { addFlags, ignoredFlags, pathName } from "./flags";
import { globalFlags } from "./global-flags";
import { addNamedFiles, FILES_ARGUMENT, readInputFiles } from "./input-files";
import { prepareFile, writeFiles } from "./output-files";
import { print, printJson, warn } from "./terminal";

function refuseToReplace(inputs: readonly string[], output: string): void {
  const identity = (file: string) => {
    const stats = withFileFaults(file, () =>
      statSync(file, { bigint: true, throwIfNoEntry: false }),
    );
    return stats && `${stats.dev}:${stats.ino}`;
  };
  if (!inputs.some((input) => identity(input) === identity(output))) return;
  throw new InputError({
    file: output,
    cause: "the output would replace the input",
    remedy: "Give --output another name.",
  });
}

export function addConvertCommand(program: Command): void {
  const command = program
    .command("convert")
    .description("Write genotypes as input for STRUCTURE, with their mainparams")
    .argument(...FILES_ARGUMENT)
    .addOption(
      new Flag("--to <FORMAT>", "The format to write.").choices(["structure"]).default("structure"),
    )
    .requiredOption("--output <FILE>", "Write the data there.", pathName);
  const typedReading = addFlags(command, "Reading the file:", readingOptions.genotypes);

  command.action(async (paths: string[], { output }: { output: string }) => {
    const given = await readInputFiles(paths);
    const reading = await addNamedFiles(given, readingOptions.genotypes, typedReading());
    const dataset = await readDataset(given, { kind: "genotypes", reading });
    refuseToReplace(paths, output);
    prepareFile(output);
    const converted = structureFiles(dataset.data, path.basename(output));
    const files = await writeFiles(converted.files, path.dirname(output));
    const warnings = [
      ...ignoredFlags(readingOptions.genotypes, reading, dataset.reading),
      ...dataset.warnings,
      ...converted.warnings,
    ];
    if (globalFlags(command).json) printJson({ files, warnings });
    else print(files.join("\n"));
    warn(warnings);
  });
}
