import { statement } from "../tree.js";
import { carried } from "./routes.js";

/** A statement that does `table[key] = value`, with one of the three coming from afar. */
export function changeField(file, table, key, value) {
  const { project } = file;
  const far = (source) => carried(file, source);
  const set = (parameters, body) => file.helper("change", parameters, body);
  // JavaScript would turn a whole float into an integer.
  const crosses = !/^\d+\.0$/.test(value);
  return project.random.weighted([
    [5, () => statement`do local alias = ${far(table)} alias.${key} = ${value} end`],
    [3, () => statement`${table}.${key} = ${far(value)}`],
    [2, () => statement`${table}[${far(`"${key}"`)}] = ${value}`],
    [2, () => statement`${set("t, v", `t.${key} = v`)}(${far(table)}, ${value})`],
    [2, () => statement`${set("t, k, v", "t[k] = v")}(${table}, "${key}", ${value})`],
    [1, () => statement`${table}["${key[0]}" .. ${far(`"${key.slice(1)}"`)}] = ${value}`],
    [1, () => statement`rawset(${far(table)}, "${key}", ${value})`],
    [1, () => statement`do local set = ${far("rawset")} set(${table}, "${key}", ${value}) end`],
    [1, () => statement`pcall(rawset, ${table}, "${key}", ${value})`],
    [1, () => statement`${set("t, from", "for k, v in pairs(from) do t[k] = v end")}(${table}, { ${key} = ${value} })`],
    [1, () => statement`do local proxy = setmetatable({}, { __newindex = ${table} }) proxy.${key} = ${value} end`],
    [crosses ? 1.5 : 0, () => statement`${project.host()}.set(${table}, "${key}", ${value})`],
  ])();
}
