import {
  argumentError,
  checkAny,
  checkFunction,
  checkIndex,
  dialect,
  fail,
  none,
  upvaluesOf,
  type Results,
  type Upvalue,
  type Value,
} from "../../core";
import { bodyOf } from "../../core/activations";
import { LightUserdata } from "./user-values";

interface Slot {
  name: string;
  cells: Upvalue[];
  index: number;
}

/** The function and index are the arguments from `position` on. */
function slotOf(args: Value[], position: number, name: string): Slot | undefined {
  const index = checkIndex(args[position], position + 1, name, args.length) - 1;
  const subject = checkFunction(args[position - 1], position, name, args.length);
  const upvalues = upvaluesOf(bodyOf(subject));
  if (upvalues)
    return index in upvalues.cells ? { name: upvalues.names[index], cells: upvalues.cells, index } : undefined;
  const isLibrary = subject.name[0] === "$" && !subject.toString().startsWith("function");
  return isLibrary ? undefined : fail(`debug.${name} cannot reach the upvalues of this function`);
}

function requiredSlot(args: Value[], position: number, name: string): Slot {
  return slotOf(args, position, name) ?? argumentError(position + 1, name, "invalid upvalue index");
}

const identities: { cell: Upvalue; identity: LightUserdata }[] = [];

/** Two cells show one variable if a change to one is seen through the other. */
function identityOf(cell: Upvalue): LightUserdata {
  const { value } = cell;
  const marker = (cell.value = new LightUserdata());
  const known = identities.find((candidate) => candidate.cell.value === marker);
  cell.value = value;
  if (known) return known.identity;
  identities.push({ cell, identity: marker });
  return marker;
}

export const upvalueAccess = {
  $getupvalue(...args: Value[]): Results {
    const slot = slotOf(args, 1, "getupvalue");
    return slot ? [slot.name, slot.cells[slot.index].value] : none;
  },

  $setupvalue(...args: Value[]): Results {
    checkAny(3, "setupvalue", args.length);
    const slot = slotOf(args, 1, "setupvalue");
    if (slot) slot.cells[slot.index].value = args[2];
    return slot?.name ?? none;
  },
};

/** Lua 5.1 lacks these. */
export const upvalueSharing = {
  $upvalueid(...args: Value[]): Results {
    const slot = (dialect.level >= 54 ? slotOf : requiredSlot)(args, 1, "upvalueid");
    return slot && identityOf(slot.cells[slot.index]);
  },

  $upvaluejoin(...args: Value[]): Results {
    const target = requiredSlot(args, 1, "upvaluejoin");
    const source = requiredSlot(args, 3, "upvaluejoin");
    target.cells[target.index] = source.cells[source.index];
    return none;
  },
};
