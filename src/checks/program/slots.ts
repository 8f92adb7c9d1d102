import { groupBy } from "../../program/hierarchy";
import type { Slot } from "../facts/types";
import type { Class } from "./program";

export type OwnedSlot = Slot & { owner: Class };

/** The members and methods of a program's classes, by name. */
export class SlotIndex {
  private readonly slots = new Map<Class, Map<string, OwnedSlot[]>>();
  private readonly memberNames = new Set<string>();
  private readonly methodNames = new Set<string>();

  constructor(classes: Class[]) {
    for (const { slots } of classes) {
      for (const { name, kind } of slots) (kind === "method" ? this.methodNames : this.memberNames).add(name);
    }
  }

  /** Few names are, which spares most of them a search through every ancestor. */
  isBothKinds(name: string): boolean {
    return this.memberNames.has(name) && this.methodNames.has(name);
  }

  named(owner: Class, name: string): OwnedSlot[] {
    let slots = this.slots.get(owner);
    if (!slots) this.slots.set(owner, (slots = groupBy(ownSlots(owner), (slot) => slot.name)));
    return slots.get(name) ?? [];
  }
}

export function ownSlots(owner: Class): OwnedSlot[] {
  return owner.slots.map(({ name, kind, range }) => ({ name, kind, range, owner }));
}
