/** What is being shown at the moment. Node cannot recognise a cycle through stand-ins by itself. */
const shown = /* @__PURE__ */ new Set<object>();

/** Makes Node's `console.log` show what `standIn` gives. Node looks past a Proxy, so pass its target as `holder`. */
export function showAs<Holder extends object, Seen extends object>(
  holder: Holder,
  standIn: (seen: Seen) => object,
): Holder {
  return Object.defineProperty(holder, Symbol.for("nodejs.util.inspect.custom"), {
    configurable: true,
    value(this: Seen, depth: number | null, options: object, inspect?: (value: object, options: object) => string) {
      if (shown.has(this)) return "[Circular]";
      const plain = standIn(this);
      if (inspect === undefined) return plain;
      shown.add(this);
      try {
        return inspect(plain, { ...options, depth });
      } finally {
        shown.delete(this);
      }
    },
  });
}
