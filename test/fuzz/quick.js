// The quick run, as a script: code runs several times slower inside jest's sandbox. It prints its findings as JSON.
import { campaign, describeDisagreement } from "./campaign.js";
import { FAULTS, plant } from "./faults.js";
import { createOracle } from "./oracle.js";
import { createSubject } from "./subject.js";

const COUNTS = { lua: 400, lava: 40, "lua-class": 40, border: 60 };

const oracle = await createOracle();

function survey(kind) {
  const results = [...campaign(kind, { oracle, subject: createSubject() }, { seed: 1, count: COUNTS[kind] })];
  return {
    skipped: results.filter(({ isSkipped }) => isSkipped).length,
    disagreements: results
      .filter(({ disagreement }) => disagreement)
      .map((result) => describeDisagreement(kind, result)),
  };
}

/** The shrunk program that shows the fault, if the quick run finds one. */
function hunt(fault) {
  const runners = { oracle, subject: createSubject(plant(fault)) };
  for (const { disagreement } of campaign(fault.kind, runners, { seed: 1, count: COUNTS[fault.kind] })) {
    if (disagreement) return disagreement;
  }
  return null;
}

const [task, name] = process.argv.slice(2);
console.log(JSON.stringify(task === "survey" ? survey(name) : hunt(FAULTS.find(({ title }) => title === name))));
