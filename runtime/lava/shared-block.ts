import { isTable, list, none, rawSet, type Table, type Value } from "../core";
import { memory } from "../memory/hooks";
import { lavaError } from "./errors";
import { features, type WordMaker } from "./features";
import { clear, deepCopy, entriesOf, isData } from "./tables";

export function openLavaSharedBlocks(): void {
  features.wordMakers.add(addSharedBlock);
}

const addSharedBlock: WordMaker = (words, definition, { borrowed }) => {
  words.$shared_block = (contents) => {
    if (definition.blueprint) lavaError("A shared_block can only be defined during class definition!\n");
    if (definition.shared) lavaError("A class definition may only contain 1 shared block!\n");
    if (!isTable(contents)) lavaError("shared_block needs a table.\n");
    definition.shared = new SharedBlock(contents, borrowed);
    definition.table.$shared_proto = contents;
    words.$shared = definition.table.$shared_instance = definition.shared.table;
    return none;
  };
};

/** A class's `shared` table: filled for its first instance, and emptied when the last one has been collected. */
export class SharedBlock {
  readonly table: Table = {};
  private users = 0;
  /** The initial contents, copied before anything could change the tables among them. */
  private pristine: Table | undefined = undefined;

  /** @param borrowed The keys whose tables belong to the program, and are never replaced by copies. */
  constructor(
    private readonly initial: Table,
    private readonly borrowed: readonly Value[],
  ) {}

  enter(): void {
    if (this.users++ > 0) return;
    const fresh = this.pristine && deepCopy(this.pristine);
    if (memory.collector) this.pristine ??= deepCopy(this.ownTables());
    clear(this.table);
    for (const source of fresh ? [this.initial, fresh] : [this.initial]) {
      for (const [key, value] of entriesOf(source)) rawSet(this.table, key, value);
    }
  }

  leave(): void {
    if (--this.users === 0) clear(this.table);
  }

  private ownTables(): Table {
    const tables: Table = {};
    for (const [key, value] of entriesOf(this.initial)) {
      if (isData(value) && !this.borrowed.includes(key)) rawSet(tables, key, value);
    }
    return tables;
  }
}

const LEASE = /* @__PURE__ */ Symbol("lease");

/**
 * Keeps `blocks` filled while any instance passed to the result is alive. Watching each instance is slow, so they
 * all point to one lease, and only that is watched.
 */
export function leaseKeeper(blocks: SharedBlock[]): (instance: Table) => void {
  const holder = list([]);
  memory.collector?.weakenOnRequest(holder, "v");
  const release = (): void => blocks.forEach((block) => block.leave());
  const renew = (): Table => {
    const lease: Table = {};
    rawSet(holder, 1, lease);
    for (const block of blocks) block.enter();
    memory.collector?.finalizeWith(lease, release);
    return lease;
  };
  return (instance) => {
    const lease = holder._array![0] ?? renew();
    if (memory.collector) (instance as Table & { [LEASE]?: Value })[LEASE] = lease;
  };
}
