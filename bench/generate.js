// Writes a project of any size: lava classes, lua-class classes and plain modules, which load and extend each other.
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const FILES_PER_FOLDER = 30;
const METHODS_PER_FILE = 16;
const NOUNS = ["Gold", "Mana", "Armour", "Stamina", "Morale", "Cargo", "Fuel", "Rank", "Heat", "Score", "Ammo"];

/** Each gives a method's verb, parameters and body, around a field and a number. */
const METHODS = [
  (field, n) => [
    "spend",
    "amount, reason",
    `if type(amount) ~= "number" or amount < 0 then
  error(("bad amount for %s: %s"):format(reason or "${field}", tostring(amount)), 2)
elseif amount > self.${field} then
  return false, "not enough ${field}"
end
self.${field} = self.${field} - amount
self.history[#self.history + 1] = { kind = "${field}", amount = amount, fee = ${n} }
return true`,
  ],
  (field, n) => [
    "find",
    "candidates, x, y",
    `local best, least = nil, math.huge
for _, other in ipairs(candidates) do
  local dx, dy = other.x - x, other.y - y
  local distance = math.sqrt(dx * dx + dy * dy)
  -- A richer one is worth a longer walk.
  if distance < least and other.${field} >= ${n} then
    best, least = other, distance
  end
end
return best, least`,
  ],
  (field, n) => [
    "describe",
    "separator",
    `local parts = {}
for key, value in pairs(self.history) do
  if value.kind == "${field}" then
    table.insert(parts, key .. "=" .. string.format("%5.1f", value.amount / ${n}))
  end
end
table.sort(parts, function(a, b)
  return #a < #b or (#a == #b and a < b)
end)
return table.concat(parts, separator or ", ")`,
  ],
  (field, n) => [
    "regain",
    "dt",
    `local limit = ${n} + self.level * 2
self.timer = (self.timer or 0) + dt
while self.timer >= 0.25 do
  self.timer = self.timer - 0.25
  self.${field} = math.min(limit, self.${field} + limit // 10)
end

if self.listener and self.${field} == limit then
  self.listener:notify("${field}", self)
end`,
  ],
  (field, n) => [
    "read",
    "text",
    `local total = 0
for name, digits in text:gmatch("(%a+)%s*=%s*(%d+)") do
  local ok, value = pcall(tonumber, digits)
  if ok and name:lower() == "${field}" then
    total = total + value % ${n}
  end
end
self.${field} = total
return self`,
  ],
  (field, n) => [
    "spread",
    "width, height, ...",
    `local grid, weights = {}, { ... }
for row = 1, height do
  grid[row] = {}
  for column = 1, width do
    local weight = weights[(row + column) % #weights + 1] or ${n}
    grid[row][column] = self.${field} * weight / (width * height)
  end
end
return grid`,
  ],
];

const fieldsOf = (separator) => NOUNS.map((noun) => `${noun.toLowerCase()} = 0`).join(separator);
const indent = (text, depth) => text.replace(/^(?=.)/gm, "  ".repeat(depth));
const nameOf = (index) => `Unit${index}`;
const pathOf = (index) => `area${Math.floor(index / FILES_PER_FOLDER)}/${nameOf(index)}`;
const moduleOf = (index) => pathOf(index).replace("/", ".");

function methodsOf(index, revision, write) {
  return Array.from({ length: METHODS_PER_FILE }, (_, position) => {
    const noun = NOUNS[(index + position) % NOUNS.length];
    const number = 10 + ((index * 7 + position) % 90) + (position === 0 ? revision : 0);
    const [verb, parameters, body] = METHODS[(index * 5 + position) % METHODS.length](noun.toLowerCase(), number);
    // Most of a real project's method names belong to one class.
    return write(`${verb}${noun}${position % 4 === 0 ? "" : index}`, parameters, indent(body, 1));
  }).join("\n\n");
}

function lavaClass(index, parent, revision) {
  const method = (name, parameters, body) => `function ${name}(self, ${parameters})\n${body}\nend`;
  return `do class "${nameOf(index)}"${parent === undefined ? "" : ` : extends "${nameOf(parent)}"`}
  { history = {}, ${fieldsOf(", ")} }

  getter "Level->level"

  function Initialize(self, level)
    ${parent === undefined ? "self.level = level" : "super.Initialize(self, level + 1)"}
  end

${indent(methodsOf(index, revision, method), 1)}
end
`;
}

function luaClassClass(index, parent, revision) {
  const method = (name, parameters, body) => `${name} = function(self, ${parameters})\n${body}\nend;`;
  return `require "${parent === undefined ? "class" : moduleOf(parent)}"

class "${nameOf(index)}"${parent === undefined ? "" : ` extends "${nameOf(parent)}"`} {
  ${fieldsOf("; ")};

  constructor = function(self, level)
    self.level = level
    self.history = {}
  end;

${indent(methodsOf(index, revision, method), 1)}
}
`;
}

function plainModule(index, parent, revision) {
  const self = nameOf(index);
  const method = (name, parameters, body) => `function ${self}:${name}(${parameters})\n${body}\nend`;
  return `local ${self} = ${parent === undefined ? "{}" : `setmetatable({}, (require "${moduleOf(parent)}"))`}
${self}.__index = ${self}

function ${self}.new(level)
  return setmetatable({ level = level, history = {}, ${fieldsOf(", ")} }, ${self})
end

${methodsOf(index, revision, method)}

return ${self}
`;
}

const KINDS = [lavaClass, luaClassClass, plainModule];
const kindOf = (index) => KINDS[index % KINDS.length];

/** The first file of each kind in a folder is the parent of the others. */
function sourceOf(index, revision = 0) {
  const first = index - (index % FILES_PER_FOLDER) + (index % KINDS.length);
  return kindOf(index)(index, first === index ? undefined : first, revision);
}

/** Writes at least this many lines to `src` in a new folder. `editMethod(n)` saves one method's nth revision. */
export function generateProject(wantedLines, scratch) {
  const root = mkdtempSync(join(scratch, "project-"));
  const write = (name, text) => {
    const path = join(root, "src", `${name}.lua`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    return text.split("\n").length - 1;
  };

  const loads = [];
  let lines = 0;
  for (let index = 0; lines < wantedLines; index++) {
    lines += write(pathOf(index), sourceOf(index));
    loads.push(kindOf(index) === lavaClass ? `lava.loadClass "${pathOf(index)}.lua"` : `require "${moduleOf(index)}"`);
  }
  lines += write("main", `local lava = require "lava"\n${loads.join("\n")}\nprint(${nameOf(0)}:New(1):GetLevel())\n`);

  const edited = loads.length >> 1;
  const editMethod = (revision) => write(pathOf(edited), sourceOf(edited, revision));
  return { root, lines, files: loads.length + 1, editMethod };
}
