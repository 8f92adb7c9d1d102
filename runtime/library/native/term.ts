// Of lua-term, `isatty` and the colours.
import { call, globals, one, toText, type Results, type Table, type Value } from "../../core";
import { nativeHost } from "../../host/native-host";
import { registerFallbacks, requireModule } from "../../modules/require";
import { checkHandle } from "../io/handle";

const COLORS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const STYLES = { reset: 0, clear: 0, default: 0, bright: 1, dim: 2, underscore: 4, blink: 5, reverse: 7, hidden: 8 };

const terminalFunctions = {
  $isatty(file: Value): Results {
    const { descriptor } = checkHandle(file, "isatty", arguments.length);
    return descriptor !== undefined && nativeHost().isTerminal(descriptor);
  },
};

/** Each colour is its escape sequence as a string, and wraps a text when it is called. */
function createColors(): Table {
  const show = (value: Value): string => toText(value) ?? toText(one(call(globals.$tostring)(value)))!;
  const _meta: Table = {
    $__tostring: (color) => (color as Table).$value,
    $__concat: (left, right) => show(left) + show(right),
    $__call: (color, text) => `${show(color)}${show(text)}\x1b[0m`,
  };
  const codes = [
    ...Object.entries(STYLES),
    ...COLORS.flatMap((name, place) => [[name, 30 + place] as const, [`on${name}`, 40 + place] as const]),
  ];
  return Object.fromEntries(codes.map(([name, code]) => [`$${name}`, { $value: `\x1b[${code}m`, _meta }]));
}

export function openTerm(): void {
  registerFallbacks({
    term: () => ({ ...terminalFunctions, $colors: requireModule("term.colors") }),
    "term.core": () => ({ ...terminalFunctions }),
    "term.colors": createColors,
  });
}
