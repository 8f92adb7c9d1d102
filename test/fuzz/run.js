// A long run of the differential tests. docs/testing.md describes it.
import { Command, InvalidArgumentError, Option } from "commander";
import { campaign, describeDisagreement, KINDS } from "./campaign.js";
import { createOracle } from "./oracle.js";
import { createSubject } from "./subject.js";
import { renderFiles } from "./tree.js";

function wholeNumber(text) {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Not a whole number.");
  return Number(text);
}

const options = new Command("npm run fuzz --")
  .addOption(
    new Option("--kind <kinds...>", "what to generate").choices(Object.keys(KINDS)).default(Object.keys(KINDS)),
  )
  .option("--seed <number>", "the first program's seed", wholeNumber, 1)
  .option("--count <number>", "programs of each kind", wholeNumber, 10_000)
  .option("--stop-after <number>", "disagreements of each kind", wholeNumber, 5)
  .option("--show", "print the first program and run nothing")
  .parse()
  .opts();

function run(kind, runners) {
  const tally = { agree: 0, disagree: 0, skipped: 0 };
  const start = Date.now();
  for (const result of campaign(kind, runners, options)) {
    tally[result.disagreement ? "disagree" : result.isSkipped ? "skipped" : "agree"]++;
    if (result.disagreement) console.log(describeDisagreement(kind, result));
    if (tally.disagree >= options.stopAfter) break;
  }
  const counts = Object.entries(tally).map(([outcome, count]) => `${count} ${outcome}`);
  console.log(`${kind}: ${counts.join(", ")} in ${Math.round((Date.now() - start) / 1000)} s`);
  if (tally.disagree > 0) process.exitCode = 1;
}

if (options.show) {
  const files = renderFiles(KINDS[options.kind[0]].generate(options.seed));
  for (const [path, text] of Object.entries(files)) console.log(`-- ${path}\n${text}`);
} else {
  const runners = { oracle: await createOracle(), subject: createSubject() };
  for (const kind of options.kind) run(kind, runners);
}
