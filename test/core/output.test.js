import { lowered } from "../support/lowered.js";

test("keeps the author's names and comments, and gives way with its own", () => {
  const code = lowered("-- Sums.\nlocal function add(index, new) return index + new end -- twice\nreturn add");
  expect(code).toContain("// Sums.\n  function add(index, new_) {\n    return add$(index, new_);\n  } // twice");
});

test("has generators only when the program can yield", () => {
  const callback = "local function each(visit) visit(1) end local function square(x) return x * x end ";
  expect(lowered(callback)).not.toMatch(/function\*|yield/);
  const code = lowered(`${callback} coroutine.wrap(each)(coroutine.yield)`);
  expect(code).toMatch(/const each = withTwin\(/);
  expect(code).toMatch(/function square\(/);
});

test("spends nothing on a tail call that cannot recur", () => {
  const methods = "local M = {} function M:size() return 1 end function M:count() return self:size() end ";
  expect(lowered(`${methods} M:count()`)).not.toContain("tailCall");
  const spinning = `${methods} function M:spin() return self:spin() end M:count() M:spin()`;
  expect(lowered(spinning).match(/tailCall/g)).toHaveLength(1);
});

test("uses JavaScript's operators where the types are known", () => {
  const code = lowered("local total = 0.0 for i = 1, 10 do total = total + i / 2 end return total");
  expect(code).toContain("for (let i = 1; i <= 10; i++) {\n    total = total + i / 2;");
  expect(code).toContain("return float(total);");
});
