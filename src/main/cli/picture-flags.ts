import type { Command } from "commander";
import { pictureOptions, type PictureOptions } from "../../core/analyses/figures/picture-options";
import { InputError } from "../../core/input-error";
import { flagOf, parseOptions } from "../../core/options";
import { addFlags } from "./flags";

/** For a command with `--out`. Call the returned function before a run, so that it fails early. */
export function addPictureFlags(command: Command): () => PictureOptions {
  const typed = addFlags(command, "Exported figures (with --out):", pictureOptions);
  return () => {
    const [first] = Object.keys(typed());
    if (first !== undefined && command.opts().out === undefined) {
      throw new InputError({
        cause: `${flagOf(first)} applies to exported figures, but nothing is exported`,
        remedy: "Add --out DIR.",
      });
    }
    return parseOptions(pictureOptions, typed());
  };
}
