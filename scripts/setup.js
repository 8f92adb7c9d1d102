// Makes a checkout ready to use: installs the dependencies if any is missing, then builds lib/.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

function isInstalled(name) {
  const folders = createRequire(import.meta.url).resolve.paths(name);
  return folders.some((folder) => existsSync(join(folder, name, "package.json")));
}

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  console.error("Installing dependencies...");
  // The last flags undo any that the npm command which started this script passes down.
  const command = "npm ci --ignore-scripts --no-audit --no-fund --include=dev --no-dry-run --no-global --no-json";
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", process.stderr, process.stderr] });
  if (status !== 0) process.exit(status ?? 1);
}

await import("./build.js");
