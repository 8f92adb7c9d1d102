import type { LuaVersion } from "../ast";
import type { Source } from "../source";
import type { LuaSyntaxError } from "./error";

const luau = "This looks like Luau, the Roblox dialect, which is not supported.";
const lua55 = "This looks like Lua 5.5, which is not supported.";
const garrysMod = "This looks like Garry's Mod syntax, which is not supported.";

/** Each pattern reads the faulty line, with a NUL byte where the error points. */
const dialects: [RegExp, string][] = [
  [/(^|[\s;])\0?global\b\s*\0?([A-Za-z_*]|<\s*const)/, `${lua55} Remove the 'global' declaration, or assign plainly.`],
  [/\.\.\.\s*\0[A-Za-z_]\w*\s*\)/, `${lua55} Write '...', then 'local name = table.pack(...)', for '...name'.`],
  [/\blocal\s*\0<\s*(const|close)/, `${lua55} Write the attribute after each name.`],
  [/\0!=/, `${garrysMod} Write '~=' for '!='.`],
  [/\0&&|&\0&/, `${garrysMod} Write 'and' for '&&'.`],
  [/\0\|\||\|\0\|/, `${garrysMod} Write 'or' for '||'.`],
  [/\0![\w (!]/, `${garrysMod} Write 'not' for '!'.`],
  [/\0\/\*|\/\0\*|^\s*(\0\/\/|\/\0\/)/, `${garrysMod} Comments start with '--'.`],
  [/\0([-+*/%^]|\/\/|\.\.)=(?!=)/, `${luau} Write 'x = x + 1' for 'x += 1'.`],
  [/\0`/, `${luau} Write string.format or '..' for an interpolated string.`],
  [/^\s*(export\s+\0type\s+\w|type\s+\0\w+\s*[=<])/, `${luau} Remove the type declaration.`],
  [/\b(local|for)\s[\w\s,]*\0:|\bfunction\b[^()]*(\([^()]*\)?\s*\0:|\0<)/, `${luau} Remove the type annotation.`],
  [/([=(,]|\breturn)\s*\0if\b/, `${luau} Write an 'if' statement, or 'and' and 'or', for an 'if' expression.`],
  [/\0(0b[01]|\d+_)/i, `${luau} Write the number in decimal or hexadecimal, without '_'.`],
];

/** What text that was pasted from a document has, in UTF-8. */
const lookalikes: [RegExp, string][] = [
  [/^\xe2\x80[\x98-\x9f]/, "This is a curly quote. Write a straight one."],
  [/^\xe2(\x80[\x90-\x95]|\x88\x92)/, "This is a typographic dash. Write '-'."],
  [
    /^(\xc2\xa0|\xe2\x80[\x80-\x8f\xaf]|\xe3\x80\x80|\xef\xbb\xbf)/,
    "This is a special or invisible space. Write a plain one.",
  ],
];

const versions: LuaVersion[] = ["5.4", "5.3", "5.2", "5.1", "jit"];

/** Says what a file that does not parse is, when it can tell. */
export function findHint(
  source: Source,
  version: LuaVersion,
  error: LuaSyntaxError,
  parses: (version: LuaVersion) => boolean,
): string | undefined {
  const { text } = source;
  const { offset } = error;
  if (/^\s*\x1b(Lua|LJ)/.test(text)) return "This is compiled Lua bytecode. luaclassc needs the source code.";
  if (/^(.\0.\0|\0.\0.)/s.test(text)) {
    return "This looks like UTF-32, or UTF-16 without a byte-order mark. Save it as UTF-8, or name UTF-16 with --encoding.";
  }
  // LuaJIT would take these for part of a name.
  const lookalike = lookalikes.find(([pattern]) => pattern.test(text.slice(offset, offset + 3)));
  if (lookalike) return lookalike[1];
  const before = text.slice(Math.max(source.lineStart(source.lineAt(offset)), offset - 200), offset);
  const line = `${before}\0${/^[^\r\n]{0,200}/.exec(text.slice(offset))?.[0]}`;
  if (/\0((0x[\da-f]+|\d+)u?ll|[\d.]+i)\b/i.test(line)) {
    return "This is one of LuaJIT's 64-bit or complex FFI literals, which are not supported. --lua 5.4 has 64-bit integers.";
  }
  const other = versions.find((candidate) => candidate !== version && parses(candidate));
  if (other)
    return `This file is valid ${other === "jit" ? "LuaJIT" : `Lua ${other}`}. Compile it with --lua ${other}.`;
  if (
    /\bcontinue$/.test(
      text
        .slice(Math.max(offset - 400, 0), offset)
        .replace(/--.*/g, "")
        .trimEnd(),
    )
  ) {
    const advice = version === "5.1" ? "an 'if'" : "'goto continue' and a '::continue::' label";
    return `'continue' belongs to Luau and Garry's Mod, which are not supported. Write ${advice} instead.`;
  }
  return dialects.find(([pattern]) => pattern.test(line))?.[1] ?? (/^--!(non)?strict/.test(text) ? luau : undefined);
}
