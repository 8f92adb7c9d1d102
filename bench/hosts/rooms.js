// Prints figures as JSON. Arguments: an output folder of programs/room, how many states (0 imports it), how many steps.
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [folder, count, steps] = [process.argv[2], ...process.argv.slice(3).map(Number)];
const load = (name) => import(pathToFileURL(join(folder, name)));

async function heapBytes() {
  for (let turn = 0; turn < 3; turn++) await new Promise((resolve) => setTimeout(() => resolve(globalThis.gc())));
  return process.memoryUsage().heapUsed;
}

function processorMs(action) {
  const before = process.cpuUsage();
  action();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const { createLua } = await load("luaclassc.api.js");
const rooms = count === 0 ? [await load("room.js")] : [];
const empty = await heapBytes();
const creation = processorMs(() => {
  while (rooms.length < count) rooms.push(createLua().import("room.lua"));
});
const held = (await heapBytes()) - empty;
const play = () => {
  for (let done = 0; done < steps; done += 10 * rooms.length) for (const room of rooms) room.play(10);
};
play();
const playing = processorMs(play);
rooms.length = 0;
console.log(JSON.stringify({ creation, playing, held, left: (await heapBytes()) - empty }));
