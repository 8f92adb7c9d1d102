// Copies of the runtime's `sharedAdapter`, for its `lendAdapters`.

export const ADAPTER_HELPERS = ["settle", "viewOf"] as const;

/** The text of an array. `spellings` are the names that the helpers go by. */
export function adapterCopies(count: number, ...[settle, viewOf]: readonly string[]): string {
  const copy = `  m=>function(s,a,b,c,d){return ${settle}(this,m.call(s?._direct?s:${viewOf}(s),a,b,c,d))},\n`;
  return `[\n${copy.repeat(count)}]`;
}
