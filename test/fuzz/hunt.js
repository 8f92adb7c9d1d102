// Plants each fault in turn, and fails unless the fuzzer finds it. An argument picks the faults whose titles hold it.
import { Campaign } from "./campaign.js";
import { FAULTS } from "./faults.js";

const MOST_SEEDS = 1000;
const MOST_SHRUNK_LINES = 15;

const campaign = new Campaign();
const verdict = async (task) => (await campaign.run({ count: 1, shrinks: false, ...task }).next()).value;

/** The first seed that prints something wrong with the fault, and agrees without it. A crash would prove too little. */
async function hunt({ kind, title: fault }) {
  const results = campaign.run({ kind, seed: 1, count: MOST_SEEDS, fault, shrinks: false });
  for await (const { seed, disagreement } of results) {
    if (!disagreement || /^(crashed|refused)/.test(disagreement.actual)) continue;
    if (!(await verdict({ kind, seed })).disagreement) return seed;
  }
}

async function shrinks({ kind, title: fault }, seed) {
  const { files } = (await verdict({ kind, seed, fault, shrinks: true })).disagreement;
  return Object.values(files).join("").split("\n").length < MOST_SHRUNK_LINES;
}

try {
  for (const fault of FAULTS.filter(({ title }) => title.includes(process.argv[2] ?? ""))) {
    const seed = await hunt(fault);
    const failure = seed === undefined ? "not found" : fault.isShrunk && !(await shrinks(fault, seed)) && "not shrunk";
    console.log(`${fault.title}: ${failure || `found by seed ${seed}`}`);
    if (failure) process.exitCode = 1;
  }
} finally {
  await campaign.close();
}
