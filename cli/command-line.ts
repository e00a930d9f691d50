import type { CommandLine } from "../project/project.js";
import { createRequire } from "node:module";
import type { Command, Option } from "commander";
import { exitStatus } from "./exit-status.js";
import { UsageError } from "../project/usage-error.js";
import { hasColour, paletteFor } from "./colour.js";
import { version } from "../project/installation/version.js";
import {
  commands,
  commandsByJob,
  sourceCommands,
  type CommandName,
} from "../project/options/commands.js";
import type { Flag } from "../project/options/flag.js";
import { allFlags, namesOf } from "../project/options/flags.js";
import { assign, type Assignment } from "../project/options/settings.js";
import { wrongValue } from "../project/options/wrong-value.js";

const require = createRequire(import.meta.url);
// Importing a CommonJS package would first scan its text for exports.
const commander: typeof import("commander") = require("commander");

const describe = ({ description, type, otherName, fallback, list }: Flag): string =>
  [
    description,
    type.choices ? `: ${type.choices.join(", ")}` : "",
    otherName === undefined ? "" : `; also --${otherName}`,
    fallback === undefined ? "" : ` (default: ${fallback})`,
    list ? " (repeatable)" : "",
  ].join("");

const optionOf = (named: readonly Flag[]): Option => {
  const [{ name, short, type, group = "Options" }] = named;
  const value = type.placeholder === null ? "" : ` <${type.placeholder}>`;
  const spelling = `${short === undefined ? "" : `-${short}, `}--${name}${value}`;
  return new commander.Option(spelling, named.map(describe).join("; ")).helpGroup(`${group}:`);
};

/** Flags are recorded as they come, since the order of `--global` and `--globals` matters. */
const addFlag = (command: Command, named: readonly Flag[], assignments: Assignment[]): void => {
  const [flag] = named;
  const isSwitch = flag.type.placeholder === null;
  const record = (option: Option, switchedTo: boolean): void => {
    command.addOption(option).on(`option:${option.name()}`, (text: string = `${switchedTo}`) => {
      const taken = assign(named, ({ type }) => type.fromText(text, process.cwd()));
      if (taken.length === 0) throw new UsageError(...wrongValue(`--${flag.name}`, named, text));
      assignments.push(...taken);
    });
  };
  const hidden = (spelling: string): Option => new commander.Option(spelling).hideHelp();

  record(optionOf(named), true);
  if (flag.otherName) record(hidden(`--${flag.otherName}${isSwitch ? "" : " <value>"}`), true);
  if (!isSwitch) return;
  // The opposite of each switch, so that the command line can overrule a config both ways.
  for (const name of namesOf(flag)) {
    record(hidden(name.startsWith("no-") ? `--${name.slice(3)}` : `--no-${name}`), false);
  }
};

const addFlags = (command: Command, name: CommandName, assignments: Assignment[]): void => {
  const taken = allFlags.filter((flag) => flag.commands.includes(name));
  for (const flagName of new Set(taken.map((flag) => flag.name))) {
    addFlag(
      command,
      taken.filter((flag) => flag.name === flagName),
      assignments,
    );
  }
  if (sourceCommands.some((other) => other === name)) {
    command
      .option("--config <path>", "use this config file, or the one in this folder, for every file")
      .option("--no-config", "ignore config files");
  }
};

const examples = (lines: readonly string[]): string =>
  `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;

const mainCommands = ["run", "build", "lint", "test"] as const;

const createProgram = (): Command => {
  const { bold, cyan } = paletteFor(process.stdout);
  return new commander.Command("goccia")
    .description("Run, ship and check GocciaScript")
    .version(version, "-v, --version", "print the version")
    .helpOption("-h, --help", "show this help")
    .commandsGroup("Help:")
    .helpCommand("help [command]", "show a command's flags and examples")
    .addHelpText("after", examples(mainCommands.map((name) => commands[name].examples[0])))
    .configureHelp({ styleTitle: bold, styleOptionText: cyan, styleSubcommandText: cyan })
    .configureOutput({
      getOutHasColors: () => hasColour(process.stdout),
      getErrHasColors: () => hasColour(process.stderr),
    })
    .exitOverride();
};

/** Gives the exit status instead if the line has been answered: with help, or with what is wrong. */
export const parseCommandLine = (words: readonly string[]): CommandLine | number => {
  const program = createProgram();
  const assignments: Assignment[] = [];
  let parsed: CommandLine | undefined;
  const listed = Object.entries(commandsByJob).flatMap(([job, names]) =>
    names.map((name) => ({ job, name })),
  );
  for (const { job, name } of listed) {
    const { operands, summary } = commands[name];
    const command = program
      .command(name)
      .description(summary)
      .helpGroup(`${job}:`)
      .addHelpText("after", examples(commands[name].examples))
      .showHelpAfterError(`Run 'goccia ${name} --help' for its flags.`)
      .action(() => {
        const { config } = command.opts<Pick<CommandLine, "config">>();
        parsed = { command: name, operands: command.args, assignments, config };
      });
    if (operands !== null) command.argument(operands);
    // Only a command that is named can need its flags.
    if (words.includes(name)) addFlags(command, name, assignments);
  }
  program.showHelpAfterError("Run 'goccia --help' for the commands.");
  try {
    program.parse(words, { from: "user" });
  } catch (error) {
    if (!(error instanceof commander.CommanderError)) throw error;
    return error.exitCode === 0 ? exitStatus.success : exitStatus.usage;
  }
  return parsed ?? exitStatus.usage;
};
