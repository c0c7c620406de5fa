import { Command } from "commander";
import { analyses } from "../../core/analyses";
import { version } from "../installation";
import { addAnalysisCommand } from "./analysis-command";
import { addAppCommand } from "./app-command";
import { addConvertCommand } from "./convert-command";
import { addGlobalFlags } from "./global-flags";
import { addHelp } from "./help";
import { addInspectCommand } from "./inspect-command";
import { addProjectCommand } from "./project-command";
import { addRunsCommand } from "./runs-command";
import { addServeCommand } from "./serve-command";
import { addShardCommand } from "./shard-command";

export function createProgram(): Command {
  const program = new Command("demarc")
    .description("Bayesian population genetics and spatial statistics")
    .version(version)
    .exitOverride()
    .configureHelp({ showGlobalOptions: true, minWidthToWrap: 20 });
  addGlobalFlags(program);
  addInspectCommand(program);
  for (const analysis of analyses) addAnalysisCommand(program, analysis);
  addConvertCommand(program);
  addRunsCommand(program);
  addProjectCommand(program);
  addAppCommand(program);
  addServeCommand(program);
  addShardCommand(program);
  addHelp(program);
  return program;
}
