// Which classes can get to a test for nil, through whatever locals, fields and calls.
import { Builtin } from "./standard/builtin";
import { DslClass } from "./styles/class";
import type { Value } from "./values/cell";
import type { World } from "./world";

function isType(callee: Value): boolean {
  return callee instanceof Builtin && callee.path === "type";
}

/** Their short names. Undefined stands for any class. */
export function classesTestedForNil(world: World): Set<string | undefined> {
  const names = new Set<string | undefined>();
  for (const { file, cells, sites } of world.files.values()) {
    const typed = sites.filter(({ callees }) => callees.values.some(isType)).map(({ call }) => call.args.at(0));
    for (const cell of [...file.summary!.nilTests.cells.flatMap((id) => cells[id] ?? []), ...typed])
      for (const value of world.settled(cell).values) if (value instanceof DslClass) names.add(value.name);
  }
  return names;
}
