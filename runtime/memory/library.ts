import {
  argumentError,
  dialect,
  float,
  globals,
  onSetMetatable,
  optionalIndex,
  optionalString,
  type Results,
  type Table,
  type Value,
} from "../core";
import { atExit } from "../host";
import { LuaCollector } from "./collector";
import { memory } from "./hooks";

type Option = (amount: number) => Results;

function options(collector: LuaCollector): Record<string, Option | false> {
  const { level, version } = dialect;
  const run = (action: () => unknown) => (): number => (action(), 0);
  const setting =
    (value: number): Option =>
    (amount) => {
      const previous = value;
      // Lua 5.4 stores a quarter of it in a byte.
      value = level === 54 ? amount & 0x3fc : amount;
      return previous;
    };
  // The `lua` command of 5.4 starts in generational mode.
  let mode = "generational";
  const switchTo =
    (next: string): Option =>
    () => {
      const previous = mode;
      mode = next;
      return level === 54 ? previous : 0;
    };
  return {
    collect: run(() => {
      collector.pacer.restartSteps();
      collector.collect(true);
    }),
    stop: run(() => (collector.isRunning = false)),
    restart: run(() => (collector.isRunning = true)),
    count() {
      const bytes = collector.usedBytes();
      return level === 52 ? [bytes / 1024, bytes % 1024] : float(bytes / 1024);
    },
    step(kilobytes) {
      if (!collector.pacer.step(kilobytes)) return false;
      collector.collect(true);
      return true;
    },
    setpause: setting(200),
    setstepmul: setting(level === 54 ? 100 : 200),
    setmajorinc: level === 52 && setting(200),
    isrunning: version !== "5.1" && (() => collector.isRunning),
    incremental: (level === 52 || level === 54) && switchTo("incremental"),
    generational: (level === 52 || level === 54) && switchTo("generational"),
  };
}

function functions(collector: LuaCollector): Table {
  const byName = new Map(Object.entries(options(collector)));
  return {
    $collectgarbage(choice: Value, amount: Value): Results {
      const name = optionalString(choice, 1, "collectgarbage", "collect");
      const option = byName.get(name) || argumentError(1, "collectgarbage", `invalid option '${name}'`);
      // Only Lua 5.4 says that the collector is busy.
      if (collector.isFinalizing && dialect.level === 54) return undefined;
      if (collector.isFinalizing && /^(collect|step)$/.test(name)) return name === "step" ? false : 0;
      return option(optionalIndex(amount, 2, "collectgarbage", 0));
    },
    $gcinfo: () => Math.floor(collector.usedBytes() / 1024),
  };
}

export function openMemory(): void {
  if (memory.collector !== undefined) return;
  const collector = (memory.collector = new LuaCollector());
  const { $collectgarbage, $gcinfo } = functions(collector);
  globals.$collectgarbage = $collectgarbage;
  if (dialect.level === 51) globals.$gcinfo = $gcinfo;
  onSetMetatable((owner, metatable) => collector.watch(owner, metatable));
  atExit(() => collector.close());
}

/** Compiled loops call this in a program that can observe lifetimes, so that it collects without being asked. */
export function pollMemory(): void {
  const collector = memory.collector as LuaCollector | undefined;
  if (collector !== undefined && --collector.pollsLeft < 0) collector.check();
}

/** Does nothing. Passing a local here keeps it alive, and passing nils overwrites the engine's stale temporaries. */
export function reachable(..._values: unknown[]): void {}
