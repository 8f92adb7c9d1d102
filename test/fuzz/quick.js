// Prints what is wrong with the first programs of each kind. It is a script, since jest cannot load their modules.
import { Campaign, describeDisagreement } from "./campaign.js";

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

const campaign = new Campaign();
try {
  for (const [kind, count] of Object.entries(COUNTS)) {
    for await (const result of campaign.run({ kind, seed: 1, count, shrinks: false })) {
      if (result.isSkipped) console.log(`${kind}, seed ${result.seed} cannot be judged`);
      if (result.disagreement) console.log(describeDisagreement(kind, result));
    }
  }
} finally {
  await campaign.close();
}
