// The quick run, as a script: code runs several times slower inside jest's sandbox. It prints its findings as JSON.
import { Campaign, describeDisagreement } from "./campaign.js";
import { FAULTS } from "./faults.js";

const COUNTS = {
  lua: 80,
  flow: 30,
  setmetatable: 20,
  "lava-game": 15,
  "lua-class-game": 15,
  lava: 8,
  "lua-class": 8,
  border: 10,
};
const HUNT_LIMIT = 400;

const campaign = new Campaign();

async function survey(kind, count) {
  const faulty = [];
  for await (const result of campaign.run({ kind, seed: 1, count, shrinks: false })) {
    if (result.isSkipped) faulty.push(`${kind}, seed ${result.seed} cannot be judged`);
    if (result.disagreement) faulty.push(describeDisagreement(kind, result));
  }
  return faulty;
}

const verdict = async (task) => (await campaign.run({ count: 1, shrinks: false, ...task }).next()).value;

/** The first program that disagrees with the fault, and agrees without it. */
async function hunt({ kind, title: fault, isShrunk }) {
  for await (const { seed, disagreement } of campaign.run({
    kind,
    seed: 1,
    count: HUNT_LIMIT,
    fault,
    shrinks: false,
  })) {
    if (!disagreement || (await verdict({ kind, seed })).disagreement) continue;
    return { seed, ...(isShrunk ? (await verdict({ kind, seed, fault, shrinks: true })).disagreement : disagreement) };
  }
  return null;
}

const findings = { faulty: [], found: {} };
try {
  for (const [kind, count] of Object.entries(COUNTS)) findings.faulty.push(...(await survey(kind, count)));
  for (const fault of FAULTS) findings.found[fault.title] = await hunt(fault);
} finally {
  await campaign.close();
}
console.log(JSON.stringify(findings));
