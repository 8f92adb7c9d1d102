import { checkFromJavaScript } from "./support.js";

const program = {
  "src/Mover.lua": `do class "Mover" {}
    this.MAX = 3
    function this.Twice(n) return n * 2 end
    function this:Above(n) return self.MAX + n end
    function Initialize(self) end
    function Pos(self) return 1, 2 end
    function Path(self) if self.stuck then return nil, "stuck" end return {} end
    ---@return number, number
    function Size(self) end
    function Report(self)
      local x, y = self:Pos()
      return x + y, #self:Path(), select("#", self:Size())
    end
  end`,
  "src/Runner.lua": 'do class "Runner" : extends "Mover" {} end',
  "src/Base.lua": `class "Base" {
      constructor = function(self) end;
      sum = function(a, b) return a + b end;
      pair = function(self) return "a", "b" end;
      joined = function(self) local a, b = self:pair() return a .. b end;
    }
    Base.thrice = function(n) return n * 3 end`,
  "src/Child.lua": 'class "Child" extends "Base" {}',
  "src/facade.lua": `return {
    counter = require "counter",
    tools = require "tools",
    heir = setmetatable({ n = 5 }, { __index = require "tools" }),
  }`,
  "src/counter.lua": `local C = { n = 0 }
    function C:raise(by) self.n = self.n + by return self.n end
    function C:pick(key) return self[key] end
    return C`,
  "src/tools.lua": `local function pick(a, b) return b end
    return { pick = pick, negate = function(n) return -n end }`,
};

describe.each([[[]], [["--no-declarations"]]])("built with %j", (flags) => {
  checkFromJavaScript(
    program,
    {
      "self is passed as written, also in a file that is not imported": async ({ assert, load }) => {
        const { counter, tools, heir } = await load("facade");
        assert.deepEqual([counter.raise(2), heir.negate(1), tools.pick(1, 2)], [2, -1, 2]);
      },
      "a class's function without self gets its arguments as they are": async ({ assert, load }) => {
        const [{ Child }, { Mover }] = [await load("Child"), await load("Mover")];
        assert.deepEqual([Child.sum(1, 2), Child.thrice(2), Mover.Twice(2), Mover.Above(1)], [3, 6, 4, 4]);
      },
      "an override gives several results as an array, where the method has several": async ({ assert, load }) => {
        class Fast extends (await load("Runner")).Runner {
          Pos() {
            return super.Pos().map((n) => n * 10);
          }
          Path() {
            return [7, 8, 9];
          }
          Size() {
            return [4, null];
          }
        }
        class Loud extends (await load("Child")).Child {
          pair() {
            return ["é", super.pair()[1]];
          }
        }
        assert.deepEqual([new Fast().Report(), new Loud().joined()], [[30, 3, 2], "éb"]);
        const spied = new Fast();
        const original = spied.Pos;
        spied.Pos = () => original.call(spied);
        assert.deepEqual(spied.Report(), [30, 3, 2]);
      },
    },
    flags,
  );
});
