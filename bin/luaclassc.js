#!/usr/bin/env node
// CommonJS, and `run` without flags skips the command line's parser: loading either takes longer than a short script.
const [command, script, ...args] = process.argv.slice(2);
// eslint-disable-next-line @typescript-eslint/no-require-imports
if (command === "run" && script && !script.startsWith("-")) require("../lib/launch.cjs").launch(script, args);
else import("../lib/cli.js");
