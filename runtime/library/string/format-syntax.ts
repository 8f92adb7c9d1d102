import { dialect } from "../../core";
import type { Conversion } from "./printf";

/** A conversion, with the literal text after it. */
export interface Directive extends Conversion {
  /** It has no flags, width or precision. */
  isBare: boolean;
  /** The error to raise when the directive is reached. */
  problem: string;
  following: string;
}

export interface Format {
  leading: string;
  directives: Directive[];
}

const PARTS = /^%([-+ #0]*)(\d{0,2})(?:\.(\d{0,2}))?([^]?)/;

/** What each letter accepts in 5.4. */
const STRICT_FORMS =
  /^%(-*([1-9]\d?)?[cp]|(-*([1-9]\d?)?(\.\d{0,2})?s)|([-+ 0]*(?=[^#]*[di])|[-0]*(?=.*u)|[-#0]*(?=.*[oxX])|[-+ #0]*(?=.*[aAeEfgG]))([1-9]\d?)?(\.\d{0,2})?[a-zA-Z]|q)$/;

function problemIn54(form: string, letter: string): string {
  if (STRICT_FORMS.test(form) && form.length < 23) return "";
  if (form.length + (letter === "" ? 1 : 0) >= 23) return "invalid format (too long)";
  if (letter === "q") return "specifier '%q' cannot have modifiers";
  if (/[aAcdeEfgGiopsuxX]/.test(letter)) return `invalid conversion specification: '${form}'`;
  return `invalid conversion '${form.replace("\0", "")}' to 'format'`;
}

function olderProblem(form: string, flags: string, letter: string): string {
  const { version, level } = dialect;
  if (version === "jit") {
    return /[aAcdeEfFgGiopqsuxX]/.test(letter) ? "" : `invalid option '${form.replace(/[\0-\x1f]$/, "")}' to 'format'`;
  }
  if (flags.length > 5) return "invalid format (repeated flags)";
  if (/\d/.test(letter)) return "invalid format (width or precision too long)";
  if (/[cdeEfgGioqsuxX]/.test(letter) || (level > 51 && /[aA]/.test(letter))) return "";
  let shown = letter || "\0";
  if (level === 51) shown = shown.replace("\0", "");
  if (level === 53 && /[^ -~]/.test(shown)) shown = `<\\${shown.charCodeAt(0)}>`;
  return `invalid option '%${shown}' to 'format'`;
}

function parseDirective(form: string): Directive {
  const [, flags, width, precision, next] = PARTS.exec(form)!;
  const letter = dialect.level === 54 ? form.replace(/^%[-+ #\d.]*/, "") : next;
  return {
    letter,
    flags,
    width: Number(width),
    precision: precision === undefined ? -1 : Number(precision),
    isBare: form.length === 2,
    problem: dialect.level === 54 ? problemIn54(form, letter) : olderProblem(form, flags, letter),
    following: "",
  };
}

export function compileFormat(text: string): Format {
  const format: Format = { leading: "", directives: [] };
  const forms = dialect.level === 54 ? /(%[-+ #\d.]*[^]?)/ : /(%[-+ #0]*\d{0,2}(?:\.\d{0,2})?[^]?)/;
  text.split(forms).forEach((piece, i) => {
    if (i % 2 === 1 && piece !== "%%") return void format.directives.push(parseDirective(piece));
    const literal = i % 2 === 1 ? "%" : piece;
    const last = format.directives.at(-1);
    if (last === undefined) format.leading += literal;
    else last.following += literal;
  });
  return format;
}
