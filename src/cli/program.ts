import { Command, InvalidArgumentError, Option } from "commander";
import { VERSION } from "../core/version.js";
import { type Flags, FORMATS } from "./flags.js";
import { stderr, stdout } from "./outlet.js";

type Load = () => Promise<{ run(args: string[], flags: Flags): Promise<number> }>;

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number, 0 or more.");
  return Number(text);
}

const output = (formats: readonly string[] = FORMATS): Option[] => [
  new Option("-f, --format <name>", "how to write the result").choices(formats).default("pretty"),
  new Option("-o, --output <file>", "write the result to a file"),
];
const preset = (): Option =>
  new Option("--preset <name>", "a preset on top of recommended; repeatable").argParser(
    (name, names: string[] = []) => [...names, ...name.split(",")],
  );
const settings = (): Option[] => [new Option("--config <file>", "a config file in place of the project's"), preset()];
const engine = (): Option[] => [
  new Option("--engine <name>", "what opens the files (default: native)").choices(["native", "docker", "blender"]),
  new Option("--image <name>", "a Docker image with blender on its PATH"),
  new Option("--bpy <release>", "build the image with this release of Blender, such as 5.1"),
];
const base = (): Option =>
  new Option("--base <ref>", "take the work since the merge base with this branch as a pull request");
const branch = (): Option => new Option("--branch <name>", "the branch's name, where the checkout lacks it");
const maxWarnings = (): Option =>
  new Option("--max-warnings <n>", "fail with more warnings than this").argParser(wholeNumber);
const noCache = (): Option => new Option("--no-cache", "neither read nor write the cache");

const checkOptions = (): Option[] => [
  base(),
  branch(),
  new Option("--title <text>", "the pull request's title"),
  new Option("--show-existing", "also list what the base already had"),
  ...output(),
  ...settings(),
  ...engine(),
  new Option("--allow-host-code", "with --engine blender, let add-ons' code run on this machine"),
  maxWarnings(),
  noCache(),
];

/** `finish` gets the exit status. A command is declared only if `args` may need it, and loads only when it runs. */
export function buildProgram(args: readonly string[], signal: AbortSignal, finish: (status: number) => void): Command {
  const define = (command: Command, options: Option[], load: Load): void => {
    for (const option of options) command.addOption(option);
    // Scripts pass these to every command. They mean nothing to some, and do no harm.
    for (const option of [noCache(), ...settings()]) {
      if (!options.some(({ long }) => long === option.long)) command.addOption(option.hideHelp());
    }
    command.action(async () => finish(await (await load()).run(command.args, { ...command.opts<Flags>(), signal })));
  };
  const program = new Command("rigcheck")
    .description("Checks the .blend files and add-ons under the paths, or with --base a pull request.")
    .usage("[options] [paths...]\n       rigcheck <command> [options]")
    .version(VERSION)
    .argument("[paths...]", "files and folders (default: the current folder)")
    .enablePositionalOptions()
    .helpCommand(true)
    .exitOverride()
    .configureOutput({ writeOut: (text) => stdout.write(text), writeErr: (text) => stderr.write(text) })
    .showHelpAfterError("Run it with --help to see the options.")
    .addHelpText("after", "\nExit status: 0 no errors, 1 errors found, 2 the run could not be made.");
  const wantsHelp = args.some((arg) => /^(help$|--help|-h)/.test(arg));
  const add = (usage: string, summary: string, options: () => Option[], load: Load): void => {
    if (wantsHelp || args.includes(usage.split(" ")[0] ?? usage))
      define(program.command(usage).description(summary), options(), load);
  };

  define(program, checkOptions(), () => import("./commands/check.js"));
  add("check [paths...]", "the same as no command", checkOptions, () => import("./commands/check.js"));
  add(
    "commit-msg <file>",
    "check a commit message, as git's commit-msg hook",
    () => [branch(), ...output(FORMATS.filter((format) => format !== "html")), ...settings(), maxWarnings()],
    () => import("./commands/commit-msg.js"),
  );
  add(
    "inspect <files...>",
    "show what is in .blend files",
    () => [...output(["pretty", "json"]), ...engine(), new Option("--textconv", "the form that git diff compares")],
    () => import("./commands/inspect.js"),
  );
  add(
    "diff [files...]",
    "show what changed in the rigs: OLD NEW, or --base",
    () => [base(), ...output(["pretty", "json", "markdown", "html"]), ...engine()],
    () => import("./commands/diff.js"),
  );
  add(
    "fix [paths...]",
    "repair what has one right repair",
    () => [
      new Option("--dry-run", "show the repairs, and change nothing"),
      new Option("--manifest", "write a blender_manifest.toml for each add-on that has only bl_info"),
      new Option("--license <spdx-id>", "the licence for those manifests"),
      new Option("--allow-other-version", "let a newer Blender than a file's save it"),
      ...output(["pretty", "json"]),
      ...settings(),
      ...engine(),
      noCache(),
    ],
    () => import("./commands/fix.js"),
  );
  add(
    "rules [families...]",
    "list the rules, as this project sets them",
    () => [...output(["pretty", "json"]), ...settings()],
    () => import("./commands/rules.js"),
  );
  add(
    "explain <rule>",
    "explain a rule and its options",
    () => output(["pretty", "markdown", "json"]),
    () => import("./commands/explain.js"),
  );
  add(
    "init",
    "write a config",
    () => [
      preset(),
      new Option("--workflow", "also write a GitHub workflow"),
      new Option("--hook", "also install the commit-msg hook"),
      new Option("--textconv", "also make git diff show .blend files as text"),
    ],
    () => import("./commands/init.js"),
  );
  return program;
}

/** Moves a command in front of the flags before it, as in `rigcheck --format json inspect hero.blend`. */
export function commandFirst(program: Command, args: readonly string[]): string[] {
  const takesValue = (arg = ""): boolean =>
    program.options.some(({ long, short, required }) => required && (arg === long || arg === short));
  let index = 0;
  while (args[index]?.startsWith("-") && args[index] !== "--") index += takesValue(args[index]) ? 2 : 1;
  const name = args[index];
  return name && program.commands.some((command) => command.name() === name)
    ? [name, ...args.toSpliced(index, 1)]
    : [...args];
}
