import {
  all,
  argumentError,
  call,
  checkAny,
  checkTable,
  dialect,
  fail,
  finished,
  invoke,
  isTable,
  isTableOrDictionary,
  iterators,
  metatableOf,
  rawEqual,
  rawGet,
  rawLength,
  rawSet,
  revealMetatable,
  setOwnMetatable,
  typeError,
  type Results,
  type Resumable,
  type Table,
  type Value,
} from "../../core";

function firstThree(results: Results): Value[] {
  const [iterator, state, control] = all(results);
  return [iterator, state, control];
}

function checkIterable(value: Value, name: string, count: number): void {
  if (dialect.level >= 53 || dialect.version === "jit") checkAny(1, name, count);
  if (dialect.level < 53) checkTable(value, 1, name, count);
}

/** Only 5.4 says what it got instead. */
function wrongType(value: Value, position: number, name: string, count: number, expected: string): never {
  if (dialect.level >= 54) typeError(value, position, name, count, expected);
  argumentError(position, name, `${expected} expected`);
}

function replaceMetatable(owner: Value, value: Value, count: number): void {
  const table = checkTable(owner, 1, "setmetatable", count);
  const metatable = checkMetatable(value, count);
  if (table._meta?.$__metatable !== undefined) fail("cannot change a protected metatable");
  setOwnMetatable(table, metatable);
}

export function checkMetatable(value: Value, count: number): Table | undefined {
  if (isTable(value) || (value === undefined && count >= 2)) return value;
  wrongType(value, 2, "setmetatable", count, "nil or table");
}

export const iterationFunctions = {
  $pairs(owner: Value): Results {
    const isIterable = isTableOrDictionary(owner);
    const handler = (isIterable ? owner._meta : metatableOf(owner))?.$__pairs;
    if (handler !== undefined && dialect.level >= 52) return firstThree(call(handler)(owner));
    if (!isIterable) checkIterable(owner, "pairs", arguments.length);
    return [iterators.$next, owner, undefined];
  },

  $ipairs(owner: Value): Results {
    const handler = dialect.level === 52 || dialect.level === 53 ? metatableOf(owner)?.$__ipairs : undefined;
    if (handler !== undefined) return firstThree(call(handler)(owner));
    if (!isTable(owner)) checkIterable(owner, "ipairs", arguments.length);
    return [iterators.$ipairsStep, owner, 0];
  },
};

export const metatableFunctions = {
  $getmetatable(value: Value): Results {
    if (value === undefined) checkAny(1, "getmetatable", arguments.length);
    const metatable = revealMetatable(value);
    return metatable?.$__metatable ?? metatable;
  },

  $setmetatable(owner: Value, value: Value): Results {
    if (isTable(owner) && isTable(value) && owner._meta === undefined) setOwnMetatable(owner, value);
    else replaceMetatable(owner, value, arguments.length);
    return owner;
  },

  $rawequal(a: Value, b: Value): Results {
    if (arguments.length < 2) checkAny(arguments.length + 1, "rawequal", arguments.length);
    return rawEqual(a, b);
  },

  $rawlen(value: Value): Results {
    if (typeof value === "string") return value.length;
    return isTable(value) ? rawLength(value) : wrongType(value, 1, "rawlen", arguments.length, "table or string");
  },

  $rawget(owner: Value, key: Value): Results {
    const table = checkTable(owner, 1, "rawget", arguments.length);
    checkAny(2, "rawget", arguments.length);
    return rawGet(table, key);
  },

  $rawset(owner: Value, key: Value, value: Value): Results {
    const table = checkTable(owner, 1, "rawset", arguments.length);
    if (arguments.length < 3) checkAny(arguments.length + 1, "rawset", arguments.length);
    rawSet(table, key, value);
    return table;
  },
};

function* pairsByHandler(handler: Value, owner: Value): Resumable {
  return firstThree(yield* invoke(handler, owner));
}

export function yieldingPairs(...args: Value[]): Resumable {
  const handler = metatableOf(args[0])?.$__pairs;
  return handler === undefined
    ? finished(iterationFunctions.$pairs(...(args as [Value])))
    : pairsByHandler(handler, args[0]);
}
