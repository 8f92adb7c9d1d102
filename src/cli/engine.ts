// The compiler for a command that builds once, with V8 set up for that.
import { setFlagsFromString } from "node:v8";
import type * as Builder from "../project/builder";
import { runCached } from "../run/code-cache";
import { libraryPath } from "../shared/package-files";

/** V8 complains of a flag that it lacks, so each comes with the latest Node that is known to have it. */
const FLAGS: [flag: string, latestNode: number][] = [
  // Trees outlive the reading of files, from which V8 would conclude that much of what later passes make does too.
  ["--no-allocation-site-pretenuring", 24],
  ["--semi-space-growth-factor=16", 24],
  ["--heap-growing-percent=400", 24],
  // No loop is hot, and many functions are warm. It pays to optimise them sooner and less thoroughly.
  ["--max-inlined-bytecode-size-cumulative=100", 24],
  ["--interrupt-budget=25000", 20],
];

export async function withBuilder<Result>(use: (builder: typeof Builder) => Promise<Result>): Promise<Result> {
  for (const [flag, latestNode] of FLAGS) if (parseInt(process.versions.node) <= latestNode) setFlagsFromString(flag);
  const script = runCached<typeof Builder>(libraryPath("build.script.js"));
  const result = await use(script.exports);
  script.save();
  return result;
}
