// A small program goes without much of the runtime's code. JavaScript can still do all that it can with a large one.
import { checkFromJavaScript } from "./support.js";

const members = `items = {}, queue = {}, total = 0`;
const add = `self.total = self.total + amount return tostring(self.total)`;
const sources = {
  lava: `do class "Bag" { ${members} }
    function Initialize(self) end
    function Add(self, amount) ${add} end
    function Colour(self) return self.colour or self.items.colour end
  end`,
  "lua-class": `class "Bag" {
    ${members},
    Add = function(self, amount) ${add} end,
    Colour = function(self) return self.colour or self.items.colour end,
  }`,
};

describe.each(Object.entries(sources))("%s", (_, source) =>
  checkFromJavaScript(
    { "src/Bag.lua": source },
    {
      "reads and writes numerals as Lua does": async ({ assert, load }) => {
        const { Bag } = await load("Bag");
        const shown = ["12", " 0x10 ", "1e2", "-2.50", 0.1, 1 / 3, 1e15 + 0.5].map((each) => new Bag().Add(each));
        assert.deepEqual(shown, ["12", "16", "100.0", "-2.5", "0.1", "0.33333333333333", "1e+15"]);
      },
      "a Lua table serves as a dictionary": async ({ assert, load }) => {
        const bag = new (await load("Bag")).Bag();
        bag.items.colour = "red";
        const { items } = bag;
        const keys = Array.from({ length: 200 }, (_, i) => `key${i}`);
        for (const key of keys) items[key] = key;
        for (const key of keys.slice(0, -1)) delete items[key];
        assert.deepEqual({ ...items }, { colour: "red", key199: "key199" });
        assert.equal(bag.Colour(), "red");
        delete items.colour;
        assert.equal(bag.Colour(), undefined);
      },
      "a Lua table serves as a queue": async ({ assert, load }) => {
        const { queue } = new (await load("Bag")).Bag();
        for (let i = 0; i < 100; i++) queue.push(i);
        while (queue.length > 2) queue.shift();
        assert.deepEqual([...queue], [98, 99]);
      },
      "a subclass overrides a method, and a field": async ({ assert, load }) => {
        class Purse extends (await load("Bag")).Bag {
          colour = "gold";
          Add(amount) {
            return super.Add(2 * amount);
          }
        }
        assert.deepEqual([new Purse().Add(2), new Purse().Colour()], ["4", "gold"]);
      },
    },
  ),
);
