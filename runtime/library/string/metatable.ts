import {
  add,
  call,
  dialect,
  div,
  fail,
  idiv,
  metatableOf,
  mod,
  mul,
  neg,
  one,
  pow,
  sub,
  toNumber,
  typeName,
  type Table,
  type Value,
} from "../../core";

/** In 5.4 it is these metamethods that convert strings in arithmetic. */
function arithmetic(name: string, operate: (a: Value, b: Value) => Value): Table {
  const event = `$__${name}` as const;
  return {
    [event](a: Value, b: Value): Value {
      const x = toNumber(a);
      const y = toNumber(b);
      if (x !== undefined && y !== undefined) return operate(x, y);
      const handler = typeof b === "string" ? undefined : metatableOf(b)?.[event];
      if (handler === undefined) fail(`attempt to ${name} a '${typeName(a)}' with a '${typeName(b)}'`);
      return one(call(handler)(a, b));
    },
  };
}

export function stringMetatable(library: Table): Table {
  const operators = dialect.level === 54 ? Object.entries({ add, sub, mul, mod, pow, div, idiv, unm: neg }) : [];
  return Object.assign({ $__index: library }, ...operators.map(([name, operate]) => arithmetic(name, operate)));
}
