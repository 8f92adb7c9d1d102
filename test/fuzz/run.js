// A long run of the differential tests. docs/testing.md describes it.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command, InvalidArgumentError, Option } from "commander";
import { Campaign, describeDisagreement, listing } from "./campaign.js";
import { FAULTS } from "./faults.js";
import { KINDS } from "./kinds.js";
import { optionsFor } from "./subject.js";
import { renderFiles } from "./tree.js";

function wholeNumber(text) {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Not a whole number.");
  return Number(text);
}

function json(text) {
  try {
    return JSON.parse(text);
  } catch {
    throw new InvalidArgumentError("Not JSON.");
  }
}

const command = new Command("npm run fuzz --")
  .addOption(new Option("--kind <kinds...>", "what to generate (default: all)").choices(Object.keys(KINDS)))
  .option("--seed <number>", "the first program's seed", wholeNumber, 1)
  .option("--count <number>", "programs of each kind", wholeNumber, 10_000)
  .option("--stop-after <number>", "disagreements of each kind", wholeNumber, 5)
  .addOption(new Option("--lua <version>", "the Lua version").choices(["5.1", "5.2", "5.3", "5.4"]).default("5.4"))
  .option("--options <json>", "further options for each build", json, {})
  .addOption(new Option("--fault <title>", "a fault to plant").choices(FAULTS.map(({ title }) => title)))
  .option("--save <folder>", "write each disagreement there, as a fixture")
  .option("--no-shrink", "report disagreements as they were generated")
  .option("--show", "print the first program and run nothing")
  .parse();
const settings = command.opts();
const suitable = Object.keys(KINDS).filter((kind) => settings.lua === "5.4" || KINDS[kind].isPortable);
const kinds = settings.kind ?? suitable;
if (!kinds.every((kind) => suitable.includes(kind)))
  command.error(`Lua ${settings.lua} has only ${suitable.join(", ")}`);

function save(folder, { files, output = "" }) {
  mkdirSync(folder, { recursive: true });
  const options = { lua: settings.lua, ...optionsFor(files), ...settings.options };
  for (const [path, text] of Object.entries(files)) writeFileSync(join(folder, path), text);
  writeFileSync(join(folder, "luaclassc.json"), `${JSON.stringify(options)}\n`);
  writeFileSync(join(folder, "expected.txt"), output, "latin1");
}

async function run(campaign, kind) {
  const tally = { agree: 0, disagree: 0, skipped: 0 };
  const start = process.cpuUsage();
  for await (const result of campaign.run({ ...settings, kind, shrinks: settings.shrink })) {
    tally[result.disagreement ? "disagree" : result.isSkipped ? "skipped" : "agree"]++;
    if (!result.disagreement) continue;
    console.log(describeDisagreement(kind, result));
    if (settings.save) save(join(settings.save, `${kind}-${result.seed}`), result.disagreement);
    if (tally.disagree >= settings.stopAfter) break;
  }
  const { user, system } = process.cpuUsage(start);
  const each = (user + system) / 1000 / (tally.agree + tally.disagree + tally.skipped);
  const counts = Object.entries(tally).map(([outcome, count]) => `${count} ${outcome}`);
  console.log(`${kind}: ${counts.join(", ")}; ${each.toFixed(1)} ms of processor time each`);
  if (tally.disagree > 0) process.exitCode = 1;
}

if (settings.show) {
  console.log(listing(renderFiles(KINDS[kinds[0]].generate(settings.seed, settings.lua))));
} else {
  const campaign = new Campaign(settings);
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => campaign.close().then(() => process.exit(1)));
  try {
    for (const kind of kinds) await run(campaign, kind);
  } finally {
    await campaign.close();
  }
}
