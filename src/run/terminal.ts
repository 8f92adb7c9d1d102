export function isTerminal(descriptor: number): boolean {
  return process.getBuiltinModule("tty").isatty(descriptor) && process.env.TERM !== "dumb";
}

export function usesColor(descriptor: number): boolean {
  return isTerminal(descriptor) && !process.env.NO_COLOR;
}
