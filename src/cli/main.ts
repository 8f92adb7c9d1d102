import { Command, CommanderError } from "commander";
import { description, version } from "../../package.json";
import { DiagnosticError } from "../diagnostics";
import { describeBug } from "../shared/bugs";
import { type Flags, buildAction, checkAction, runAction, typesAction, watchAction } from "./actions";
import { EXIT } from "./exit-codes";
import { withLanguageFlags, withOutputFlags, withProjectFlags } from "./flags";
import { initAction } from "./init";
import { Reporter } from "./reporter";

const EXAMPLES = {
  init: ["luaclassc init my-game"],
  build: ["luaclassc build src/ -o dist/ && node dist/main.js", "luaclassc build src/ -o dist/ --lua 5.1 --strict"],
  watch: ["luaclassc watch src/ -o dist/"],
  run: ["luaclassc run main.lua first second", "luaclassc run --lua 5.1 main.lua"],
  check: ["luaclassc check src/ --format json"],
  types: ["luaclassc types lua/ && tsc"],
};

const EXIT_CODES = `
Exit codes:
  0   success
  1   a fault in the sources, the config or a file; for check, any finding
  2   a wrong command line
  70  a bug in luaclassc
  run exits as the script does.`;

function examples(lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

let flags: Flags = {};
const program = new Command("luaclassc")
  .description(description)
  .version(version, "-v, --version")
  .enablePositionalOptions()
  .showHelpAfterError("Add --help to see the usage.")
  .addHelpText("after", `${examples(Object.values(EXAMPLES).map(([first]) => first))}\n${EXIT_CODES}`)
  .exitOverride()
  .hook("preAction", (_program, command) => void (flags = command.opts()));

function command(name: keyof typeof EXAMPLES, summary: string): Command {
  return program.command(name).description(summary).addHelpText("after", examples(EXAMPLES[name]));
}

withOutputFlags(command("build", "compile a folder or a file to ES modules"))
  .option("-w, --watch", "keep running, and rebuild on changes")
  .option("--no-watch", "build once")
  .action(buildAction);
withOutputFlags(command("watch", "build, then rebuild on changes")).action(watchAction);
withLanguageFlags(command("run", "compile a script in memory and run it; flags go before the script"))
  .argument("<script>", "a Lua file")
  .argument("[args...]", "the script's arguments")
  .passThroughOptions()
  .action(runAction);
withProjectFlags(command("check", "report errors and warnings without writing")).action(checkAction);
withProjectFlags(command("types", "write X.lua.d.ts beside each source, for imports of .lua files")).action(
  typesAction,
);
command("init", "set up a project with a config file and npm scripts")
  .argument("[folder]", "where; the current folder unless set")
  .action((folder?: string) => initAction(folder));

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.usage;
  if (error instanceof DiagnosticError) {
    new Reporter({ quiet: false, format: flags.format ?? "text", outDir: "" }).findings(error.diagnostics);
    return EXIT.failure;
  }

  process.stderr.write(
    `luaclassc: internal error: ${describeBug(error)}\nThis is a bug. Set LUACLASSC_DEBUG=1 to see where.\n`,
  );
  return EXIT.internal;
}

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitCodeOf(error);
}
