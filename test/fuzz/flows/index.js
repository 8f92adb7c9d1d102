// Programs that an analysis can mostly understand, with a trick or two that it must not miss.
import { recursionScene, yieldScene } from "./control.js";
import { globalScene, pluginScene, reachScene, replacementScene } from "./libraries.js";
import { Project } from "./project.js";
import {
  exportScene,
  fieldScene,
  itemScene,
  metatableScene,
  methodScene,
  parameterScene,
  returnsScene,
  variableScene,
} from "./values.js";

// A scene adds its definitions to a file. It gives `checks`, and a `trick` that makes them print something else.
const SCENES = [
  [4, fieldScene],
  [1, itemScene],
  [3, parameterScene],
  [1.5, variableScene],
  [3, returnsScene],
  [2, methodScene],
  [1.5, exportScene],
  [2, metatableScene],
  [3, replacementScene],
  [1.5, reachScene],
  [1, globalScene],
  [0.7, pluginScene],
  [3, yieldScene],
  [1.5, recursionScene],
];

export function generateFlowProgram(seed, version = "5.4") {
  const project = new Project(seed, version);
  const { random, files } = project;
  const tricks = random.between(1, 2);
  for (let left = random.between(2, 4); left > 0; left--) {
    const scene = random.weighted(SCENES);
    const file = scene !== exportScene && random.chance(0.6) ? files.at(-1) : random.pick(files);
    const { checks, trick } = scene(file);
    file.add(checks);
    // The shrinker changes statements in place, so the second checks are copies.
    if (left <= tricks) file.add(trick(), structuredClone(checks));
  }
  return project.toProgram();
}
