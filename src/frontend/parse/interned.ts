/** The engine's one copy of a string, as it keeps for property names. Such copies are compared by address. */
export function interned(text: string): string {
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0];
}
