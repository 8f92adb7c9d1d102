const TELLING = /^(__|upvalue|(OnRemove|func|dump|getinfo|getlocal|[gs]etupvalue)$)/;

/** Whether spelling this string or key can change what is compiled, there or in later chunks. */
export function isTelling(word: string): boolean {
  return TELLING.test(word);
}
