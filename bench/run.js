import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { BenchError } from "./measure.js";
import { readOptions } from "./options.js";
import { fail, paragraph, progress } from "./report.js";
import { awfy } from "./sections/awfy.js";
import { build, scaling } from "./sections/build.js";
import { coroutineCost } from "./sections/coroutine-cost.js";
import { deepYield } from "./sections/deep-yield.js";
import { growth } from "./sections/growth.js";
import { instances } from "./sections/instances.js";
import { libraries } from "./sections/libraries.js";
import { programs } from "./sections/programs.js";
import { real } from "./sections/real.js";
import { startup } from "./sections/startup.js";
import { states } from "./sections/states.js";
import { watch } from "./sections/watch.js";

/**
 * A section is `{ name, title, programs?, needs?, run(settings, programs) }`. `needs` is the flag it cannot run
 * without. One that `borrowsPrograms` from another is not chosen by a program's name alone.
 */
const SECTIONS = [
  programs,
  awfy,
  libraries,
  real,
  coroutineCost,
  deepYield,
  instances,
  growth,
  startup,
  states,
  build,
  scaling,
  watch,
];

/** The sections to run, each with the programs to run in it. */
function select(names) {
  const namesSection = SECTIONS.some((section) => names.includes(section.name));
  return SECTIONS.flatMap((section) => {
    const named = section.programs?.filter((program) => names.includes(program.toLowerCase())) ?? [];
    const isImplied = !namesSection && named.length > 0 && !section.borrowsPrograms;
    if (names.length > 0 && !names.includes(section.name) && !isImplied) return [];
    return [{ section, chosen: named.length > 0 ? named : section.programs }];
  });
}

async function runSection(section, chosen, settings) {
  paragraph(`## ${section.title}`);
  if (section.needs && !settings[section.needs.option]) {
    return (settings.names.length > 0 ? fail : paragraph)(`This section needs \`${section.needs.flag} <path>\`.`);
  }
  try {
    await section.run(settings, chosen);
  } catch (error) {
    if (!(error instanceof BenchError)) throw error;
    fail(error.message);
  }
}

const options = readOptions(SECTIONS);
const scratch = mkdtempSync(join(tmpdir(), "luaclassc-bench-"));
paragraph(
  `Node ${process.versions.node} on ${process.platform}, ${cpus().length} × ${cpus()[0]?.model}. ` +
    `Scale ${options.scale}; median of ${options.runs}, each in a fresh process (a run of over 10 s is not repeated).`,
);
try {
  for (const { section, chosen } of select(options.names)) await runSection(section, chosen, { ...options, scratch });
} finally {
  if (options.keep) progress(`kept ${scratch}`);
  else rmSync(scratch, { recursive: true, force: true });
}
