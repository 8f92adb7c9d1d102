import { rmSync } from "node:fs";
import { join } from "node:path";
import { benchPath, luaclassc } from "../engines.js";
import { generateProject } from "../generate.js";
import { measureAll, median, succeeded } from "../measure.js";
import { count, memory, paragraph, progress, ratio, table, time } from "../report.js";

export const PROJECT_LINES = 100_000;

/** A build with default options, so with source maps and declarations, into an empty folder. */
export function coldBuild({ root }) {
  const before = () => rmSync(join(root, "dist"), { recursive: true, force: true });
  return { command: luaclassc("build", "--quiet"), cwd: root, before };
}

export const build = {
  name: "build",
  title: "Cold build",
  run({ scale, runs, scratch }) {
    progress("cold build");
    const project = generateProject(PROJECT_LINES * scale, scratch);
    const parse = { command: [process.execPath, benchPath("hosts/luaparse.js"), "src"], cwd: project.root };
    const [parsed, built] = measureAll([parse, coldBuild(project)], runs).map(succeeded);
    const line = (label, milliseconds, megabytes) => [
      label,
      time(milliseconds),
      memory(megabytes),
      ratio(built.milliseconds / milliseconds),
    ];
    paragraph(`${count(project.lines)} generated lines in ${project.files} files, with maps and declarations:`);
    table(
      ["Step", "Wall time", "Peak memory", "Build ÷ this"],
      [
        line("`luaclassc build`", built.milliseconds, built.megabytes),
        line("luaparse, whole process", parsed.milliseconds, parsed.megabytes),
        line("luaparse, parsing only", median(parsed.outputs.map(Number))),
      ],
    );
  },
};

export const scaling = {
  name: "scaling",
  title: "Ten times the input",
  run({ scale, runs, scratch }) {
    progress("cold builds of three sizes");
    const projects = [0.1, 1, 10].map((factor) => generateProject(PROJECT_LINES * scale * factor, scratch));
    const results = measureAll(projects.map(coldBuild), runs).map(succeeded);
    table(
      ["Lines", "Cold build", "Peak memory", "Time ÷ the row above"],
      results.map(({ milliseconds, megabytes }, i) => [
        count(projects[i].lines),
        time(milliseconds),
        memory(megabytes),
        ratio(milliseconds / results[i - 1]?.milliseconds),
      ]),
    );
  },
};
