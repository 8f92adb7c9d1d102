// Rewrites a file of Lua's own suite so that it reports each `assert`, and outlives a failing statement.
import luaparse from "luaparse";

/** It goes on the first line, because the suite checks line numbers. */
const REPORTERS = `_port, _soft = true, true
  local __at, __try do
    local assert, pcall, output, reported = assert, pcall, io.stdout, {}
    __try = pcall
    function __at(place)
      return function(...)
        local line = ((...) and "@held " or "@failed ") .. place
        if not reported[line] then reported[line] = output:write("\\n", line, "\\n") output:flush() end
        return assert(...)
      end
    end
  end `.replace(/\s+/g, " ");

function visit(node, enter) {
  if (typeof node !== "object" || node === null || (node.type && enter(node) === false)) return;
  for (const child of Object.values(node)) visit(child, enter);
}

/** Whether the statement does the same inside a function. */
function isSelfContained(statement) {
  const [labels, targets] = [new Set(), []];
  visit(statement, ({ type, label }) => {
    if (type === "LabelStatement") labels.add(label.name);
    if (type === "GotoStatement" || type === "ReturnStatement") targets.push(label?.name);
    return type !== "FunctionDeclaration";
  });
  return /^(Call|Do|For|If|Repeat|While)/.test(statement.type) && targets.every((target) => labels.has(target));
}

export function instrument(original) {
  const text = original.replace(/^#.*/, "");
  // luaparse reads 5.3, so it is shown a text of the same length without what is newer.
  const older = text
    .replace(/<const>|<close>|\\u\{\w+\}/g, ({ length }) => " ".repeat(length))
    .replace(/0x\./gi, "0x0");
  const chunk = luaparse.parse(older, { luaVersion: "5.3", ranges: true, comments: false });
  const edits = chunk.body.filter(isSelfContained).flatMap(({ range: [start, end] }) => [
    [start, start, ";__try(function(...) "],
    [end, end, " end, ...);"],
  ]);
  visit(chunk, ({ type, base }) => {
    if (type === "CallExpression" && base.name === "assert") edits.push([...base.range, `__at"${base.range[0]}"`]);
  });
  edits.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const pieces = edits.map(([start, , added], i) => text.slice(edits[i - 1]?.[1] ?? 0, start) + added);
  return REPORTERS + pieces.join("") + text.slice(edits.at(-1)[1]);
}

/** The places of the assertions that ran and never failed. */
export function heldIn(output) {
  const places = (word) => output.match(new RegExp(`(?<=^@${word} )\\d+$`, "gm")) ?? [];
  const failed = new Set(places("failed"));
  return new Set(places("held").filter((place) => !failed.has(place)));
}
