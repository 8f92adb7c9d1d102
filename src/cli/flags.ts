import { type Command, InvalidArgumentError, Option } from "commander";
import { isKnownEncoding } from "../frontend/decode";
import { choicesOf } from "../project/config/validate";

function encodingName(name: string): string {
  if (!isKnownEncoding(name)) throw new InvalidArgumentError("Use a name such as windows-1252, shift_jis or gbk.");
  return name;
}

/** No flag has a default here, so that an absent flag leaves the config file's value alone. */
export function withLanguageFlags(command: Command): Command {
  return command
    .addOption(new Option("--lua <version>", "the Lua version; 5.4 unless set").choices(choicesOf("lua")))
    .addOption(new Option("--dsl <name>", "the class DSL; detected unless set").choices(choicesOf("dsl")))
    .addOption(
      new Option("--lava-shared <owner>", "whose block `shared` is in an inherited method").choices(
        choicesOf("lavaShared"),
      ),
    )
    .option("--encoding <name>", "the encoding of files without a byte-order mark", encodingName)
    .option("--library <folder>", "a further folder for `require`; repeatable", collect)
    .option("-c, --config <file>", "the config file; luaclassc.json unless set")
    .option("--no-config", "read no config file")
    .option("-q, --quiet", "print errors only");
}

function collect(value: string, values: string[] = []): string[] {
  return [...values, value];
}

export function withProjectFlags(command: Command): Command {
  return withLanguageFlags(command)
    .argument("[source]", "a folder or a Lua file; src unless set")
    .option("--include <glob>", "compile only these files; repeatable", collect)
    .option("--exclude <glob>", "leave these files out; repeatable", collect)
    .option("--states", "offer createLua, for separate copies of the program")
    .option("--no-states", "offer no createLua, as by default")
    .option("--allow-scripts", "offer run, for Lua text that the build has not seen")
    .option("--no-allow-scripts", "offer no run, as by default")
    .option("--enforce-types", "throw where JavaScript gives a value that does not fit the .d.ts")
    .option("--no-enforce-types", "let JavaScript give any value, as by default")
    .option("--explain-classes", "say why each table with methods is not taken for a class")
    .option("--no-explain-classes", "say nothing of such tables, as by default")
    .option("--strict", "treat warnings as errors")
    .option("--no-strict", "leave warnings as warnings")
    .addOption(new Option("--format <format>", "how to print findings").choices(choicesOf("format")));
}

export function withOutputFlags(command: Command): Command {
  return withProjectFlags(command.option("-o, --out-dir <folder>", "the folder to write to; dist unless set"))
    .option("--source-map", "write source maps, as by default")
    .option("--no-source-map", "write no source maps")
    .option("--declarations", "write .d.ts files, as by default")
    .option("--no-declarations", "write no .d.ts files");
}
