// `setmetatable` for a table that was built on the link that it was expected to need.
import { announceMetatable, tailCall, tailInvoke, twins, type LuaFunction, type Table, type Value } from "../core";
import { metatableFunctions } from "../library/base/tables";
import { release, type Link } from "./links";

export function adopt(instance: Value, metatable: Value): Value {
  const table = instance as Table & Partial<Link>;
  const link = table._link;
  if (link !== undefined) {
    const shared = link.metatable;
    if (shared === undefined ? link.holder === (metatable as Table).$__index : shared === metatable) {
      announceMetatable(table, metatable as Table);
      // A listener may have changed its prototype.
      if (shared === undefined || table._meta !== shared) table._meta = metatable as Table;
      return table;
    }
    release(table);
  }
  return metatableFunctions.$setmetatable(table, metatable) as Value;
}

/** What to call in place of a function that is only spelled `setmetatable`. */
export function adopting(callee: Value): LuaFunction {
  return callee === metatableFunctions.$setmetatable ? adopt : givingPlainTable(callee);
}

function givingPlainTable(callee: Value): LuaFunction {
  const direct: LuaFunction = function (this: unknown, table, metatable) {
    release(table as Table);
    return tailCall(this, callee, table, metatable);
  };
  if (twins.areUsed) {
    direct.twin = function (this: unknown, table, metatable) {
      release(table as Table);
      return tailInvoke(this, callee, table, metatable);
    };
  }
  return direct;
}
