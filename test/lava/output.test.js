import { analyse } from "../../src/compile.ts";
import { Source } from "../../src/frontend/source.ts";
import { lowered } from "../support/lowered.js";

const analysed = (lua, options) => analyse(new Source("File.lua", lua), { version: "5.4", ...options });

const sideBySide = (lua) => `${lua}

${lowered(lua)}`;

describe("output", () => {
  test("a class with a parent, accessors and a shared block", () => {
    const lua = `
-- Someone who plays.
do class "Player" : namespace "game" : extends "Entity" : final()
  { hp = 100 }

  shared_block { hits = 0 }

  -- What is left.
  accessor "Health->hp"

  function Initialize(self, name)
    super.Initialize(self, name)
  end

  -- Takes a hit.
  function Damage(self, amount)
    self.hp = self.hp - amount
    if self.hp <= 0 then self:Die() end
  end
end`;
    expect(sideBySide(lua)).toMatchSnapshot();
  });

  test("a singleton with an interface, a mixin, a metamethod and finally", () => {
    const lua = `
do singleton "Clock" : implements "Ticking" : mixin "Named" : from "mixins"
  {}

  function Initialize(self) self.ticks = 0 end
  function __len(self) return self.ticks end

  finally(function() register(this) end)
end`;
    expect(sideBySide(lua)).toMatchSnapshot();
  });

  test("an interface under an alias, with a computed name", () => {
    const lua = `
local declare = require("lava").interface
do declare(prefix .. "Ticking") {}
  function Tick(self, seconds) end
end`;
    expect(sideBySide(lua)).toMatchSnapshot();
  });
});

describe("recognition", () => {
  test.each([
    [`do class "A" { n = 1 } end`, "lava"],
    [`class "A" {} function Initialize(self) end`, "lava"],
    [`class "A" : extends "B" {}`, "lava"],
    [`abstract "A" {}`, "lava"],
    [`local L = dofile "lib/lava.lua" L.class "A" {}`, "lava"],
    [`Define = lava.class Define "A" {}`, "lava"],
    [`class "A" { n = 1 }`, "lua-class"],
    [`do class "A" { constructor = function(self) end } end`, "lua-class"],
    [`require "class" do class "A" {} end`, "lua-class"],
    [`local function class() end do class "A" : extends "B" {} end`, undefined],
    [`function singleton() end do singleton "A" {} end`, undefined],
    [`local class = require "middleclass" do class "A" {} end`, undefined],
  ])("%s is %s", (lua, dsl) => {
    expect(analysed(lua).classes[0]?.dsl).toBe(dsl);
  });

  test("--dsl overrides the file's shape", () => {
    expect(analysed(`class "A" { n = 1 }`, { dsl: "lava" }).classes[0].dsl).toBe("lava");
    expect(analysed(`abstract "A" {}`, { dsl: "none" }).classes).toEqual([]);
  });

  test("references are resolved as lava resolves them", () => {
    const lua = `class "A" : namespace "n" : extends "B" : from "_G" : implements "I" : mixin "M" {}`;
    const [{ parents, interfaces, mixins }] = analysed(lua).classes;
    expect([...parents, ...interfaces, ...mixins].map(({ fullName }) => fullName)).toEqual(["B", "n.I", "M"]);
  });

  test.each([
    [`this.count = 0 function Make(self) return this:New() end`, true],
    [`this.methods.Extra = print`, false],
    [`if fast then function Run(self) end end`, false],
    [`Run = makeMethod()`, false],
    [`getter(name .. "->x")`, false],
    [`register(this)`, false],
  ])("after %s, the model is complete: %s", (body, isComplete) => {
    expect(analysed(`do abstract "A" {} ${body} end`).classes[0].isComplete).toBe(isComplete);
  });
});
