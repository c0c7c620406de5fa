import type { Command } from "commander";
import { createProject, demandExisting } from "../store/project";
import { pathName } from "./flags";
import { globalFlags, withProject } from "./global-flags";
import { makeServing } from "./serve-command";
import { print, printJson } from "./terminal";

export function addProjectCommand(program: Command): void {
  const command = program.command("project").description("Create, open and copy project files");
  const announce = (file: string, text: string) =>
    globalFlags(command).json ? printJson({ file }) : print(text);

  command
    .command("create")
    .description("Create an empty project")
    .argument("<FILE>", "A file that does not exist yet, such as study.demarc.", pathName)
    .action((file: string) => {
      createProject(file);
      announce(file, `Created ${file}. Name it with --project to work in it.`);
    });

  const open = command
    .command("open")
    .description("Serve the app to a browser, on a project that exists")
    .argument("<FILE>", "The project.", pathName);
  makeServing(open, () => demandExisting(open.args[0]));

  command
    .command("copy")
    .description("Copy the project, also while it is in use")
    .argument("<FILE>", "The copy: a file that does not exist yet.", pathName)
    .action((file: string) => {
      demandExisting(globalFlags(command).projectFile);
      return withProject(command, (project) => {
        project.copyTo(file);
        announce(file, `Copied ${project.file} to ${file}.`);
      });
    });
}
