// All the modules of a bundle share one URL, so only the bundle's text shows which of them it was made from.

const COMMENTS = /\/\*[^]*?\*\/|\/\/.*/g;
/** The brackets that bundlers write after their entry module, to export from it and to close their wrapper. */
const WRAPPING = /\}\)?\((\{\})?\)|0\s*&&\s*\(|Object\.definePropert(y|ies)\(|return [\w$]+\([\w$]+\)/g;

/** A string in the last statement of a file's module. That is its default export, which a bundler drops if unused. */
export function endingOf(path: string): string {
  return `end of ${path.replace(/[^\w./-]/g, "_")}`;
}

/** Whether a script is that module or a bundle made from it: it has the module's ending, and calls nothing after it. */
export function endsWithModule(script: string, path: string): boolean {
  const ending = endingOf(path);
  const start = script.lastIndexOf(ending);
  const [quote] = script.slice(start + ending.length);
  if (start < 0 || !`"'\``.includes(quote)) return false;
  const rest = script.slice(start + ending.length + 1);
  return !/[(`]/.test(rest.replace(COMMENTS, "").replace(WRAPPING, ""));
}
