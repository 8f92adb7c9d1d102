import type { Analysis } from "../../frontend/analysis";
import type { Finding } from "../finding";

const REASONS = {
  redefined: ["the file assigns its variable more than once", "give each class a variable of its own"],
  "no instances": [
    "the file neither makes instances of it nor makes it its own `__index`",
    "if it is a class, set its `__index` to itself",
  ],
  nested: [
    "it is not declared by a statement of its own at the file's top level",
    "move it there, if JavaScript needs it as a class",
  ],
};

/** Why each table that looks like a class is not taken for one. */
export function plainTables({ tableClasses }: Analysis): Finding[] {
  return tableClasses.refusals.map(({ name, range, reason }) => {
    const [why, help] = REASONS[reason];
    return { code: "plain-table", range, message: `\`${name}\` stays a plain table: ${why}`, help };
  });
}
