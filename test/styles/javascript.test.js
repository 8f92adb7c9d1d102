// Each style's Pet and Dog, from JavaScript and from TypeScript.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkFromJavaScript, typeCheck } from "../border/support.js";
import { built, readFiles, root, writeFiles } from "../support/cli.js";

const STYLES = ["setmetatable", "middleclass", "classic", "30log", "hump"];

function sourcesOf(style) {
  const files = Object.entries(readFiles(join(root, "fixtures/styles", style)));
  return Object.fromEntries(
    files.filter(([name]) => /(?<!main)\.lua$/.test(name)).map(([name, text]) => [`src/${name}`, text]),
  );
}

describe.each(STYLES)("%s", (style) => {
  checkFromJavaScript(sourcesOf(style), {
    "new makes an instance with fields": async ({ assert, load, inspect }) => {
      const [{ Pet }, { Dog, default: result }] = [await load("Pet"), await load("Dog")];
      const rex = new Dog("Rex");
      assert.equal(result, Dog);
      assert.deepEqual([rex instanceof Dog, rex instanceof Pet, new Pet("Tom") instanceof Dog], [true, true, false]);
      assert.deepEqual([rex.constructor, Dog.name, rex.legs, rex.tricks], [Dog, "Dog", 4, 0]);
      rex.name = "Max";
      assert.equal(rex.introduce(), "<Max is quiet but barks>");
      assert.equal(JSON.parse(JSON.stringify({ ...rex, class: undefined })).name, "Max");
      assert.match(inspect(rex, { depth: 0 }), /^Dog \{/);
    },
    "calling the class still works": async ({ assert, load }) => {
      const [{ Pet }, { Dog }] = [await load("Pet"), await load("Dog")];
      const rex = Dog("Rex");
      assert.deepEqual([rex instanceof Dog, rex instanceof Pet, Dog instanceof Pet], [true, true, false]);
      assert.equal(rex.speak(), "Rex is quiet but barks");
    },
    "a method that is assigned to the prototype has this, and can be taken back": async ({ assert, load, require }) => {
      const [{ Pet }, { Dog }] = [await load("Pet"), await load("Dog")];
      const rex = Dog("Rex");
      const { speak } = Dog.prototype;
      Dog.prototype.speak = function () {
        return `${speak.call(this)} at ${this.name}`;
      };
      assert.deepEqual(
        [rex.introduce(), rex.speak()],
        ["<Rex is quiet but barks at Rex>", "Rex is quiet but barks at Rex"],
      );
      assert.equal(new Pet("Tom").introduce(), "<Tom is quiet>");
      Dog.prototype.speak = speak;
      const spies = ["speak", "introduce"].map((name) => require("jest-mock").spyOn(Dog.prototype, name));
      assert.equal(rex.introduce(), "<Rex is quiet but barks>");
      for (const spy of spies) {
        assert.deepEqual([spy.mock.calls, spy.mock.contexts[0] === rex], [[[]], true]);
        spy.mockRestore();
      }
      assert.deepEqual([rex.introduce(), Dog.prototype.speak], ["<Rex is quiet but barks>", speak]);
    },
    "a function on an instance gets it as this, and a method goes by this": async ({ assert, load, require }) => {
      const { Dog } = await load("Dog");
      class Arrow extends Dog {
        speak = (...args) => `${this.name} has ${args.length}`;
      }
      const [rex, max] = [new Dog("Rex"), new Dog("Max")];
      assert.equal(new Arrow("Bit").introduce(), "<Bit has 0>");
      assert.equal(rex.speak.call(max), "Max is quiet but barks");
      const spy = require("jest-mock").spyOn(rex, "speak");
      assert.deepEqual([rex.introduce(), spy.mock.calls, rex.speak], ["<Rex is quiet but barks>", [[]], spy]);
      spy.mockRestore();
      assert.equal(rex.introduce(), "<Rex is quiet but barks>");
    },
    "an instance can be saved and restored": async ({ assert, load }) => {
      const [{ Dog }, { restore, snapshot }] = [await load("Dog"), await load("luaclassc.api")];
      const copy = restore(JSON.parse(JSON.stringify(snapshot(Dog("Rex")))));
      assert.deepEqual([copy instanceof Dog, copy.speak()], [true, "Rex is quiet but barks"]);
    },
    "Lua reaches a subclass's overrides, from the constructor on": async ({ assert, load }) => {
      const [{ Pet }, { Dog }] = [await load("Pet"), await load("Dog")];
      class Puppy extends Dog {
        #age = 1;
        static litter = 3;
        get age() {
          return this.#age;
        }
        speak() {
          return `${super.speak()} softly`;
        }
        size() {
          return [this.age, "foot"];
        }
      }
      const bit = new Puppy("Bit");
      assert.equal(bit.greeting, "Bit is quiet but barks softly");
      assert.equal(bit.introduce(), "<Bit is quiet but barks softly>");
      assert.equal(bit.describe(), "1 foot");
      assert.deepEqual(
        [bit instanceof Puppy, bit instanceof Pet, new Dog("Rex") instanceof Puppy],
        [true, true, false],
      );
      assert.deepEqual([Puppy.litter, Dog.litter, new Dog("Rex").describe()], [3, undefined, "2 feet"]);
    },
  });
});

test("each style can be subclassed under --strict, where a misspelt method fails", async () => {
  const user = `import { Dog } from "./Dog.js";
    import { Pet } from "./Pet.js";
    class Puppy extends Dog {
      constructor() { super("Bit"); }
      override speak() { return super.speak() + this.name.toUpperCase(); }
    }
    const pets: Pet[] = [new Puppy(), Dog("Rex")];
    pets[0].introduce();
    pets[0].introdcue();
    new Dog(1);`;
  const folders = await Promise.all(STYLES.map((style) => built(sourcesOf(style))));
  for (const [i, cwd] of folders.entries()) {
    writeFiles(cwd, { "dist/user.mts": user });
    expect([STYLES[i], readFileSync(join(cwd, "dist/Dog.lua.js"), "utf8")]).toEqual([
      STYLES[i],
      expect.stringMatching(/class Dog extends .*\{/),
    ]);
  }
  const complaints = await typeCheck(
    folders[0],
    folders.map((cwd) => join(cwd, "dist/user.mts")),
  );
  const found = complaints
    .trim()
    .split("\n")
    .map((line) => /\((\d+),\d+\): error (TS\d+)/.exec(line)?.slice(1).join(" ") ?? line);
  expect(found).toEqual(STYLES.flatMap(() => ["9 TS2551", "10 TS2345"]));
});

describe("the setmetatable idiom", () => {
  const maker = "X.__index = X function X.new() return setmetatable({}, X) end";
  checkFromJavaScript(
    {
      "src/shapes.lua": `local Shape = {} Shape.__index = Shape function Shape:area() return 0 end
        local Square = setmetatable({}, Shape) Square.__index = Square
        function Square:new(side) return setmetatable({ side = side }, self) end
        function Square:area() return self.side * self.side end
        local Tile = setmetatable({}, { __index = Square }) Tile.__index = Tile
        function Tile:twice() return self:area() * 2 end
        local Box = {} ${maker.replaceAll("X", "Box")}
        return { total = Square:new(2):area(), Box = Box.new }`,
      "src/globals.lua": `Counter = {} ${maker.replaceAll("X", "Counter")} local Hidden = {} ${maker.replaceAll("X", "Hidden")}`,
    },
    {
      "a module's local class takes values that Lua never gave it": async ({ assert, load }) => {
        const { Shape, Square, Tile } = await load("shapes");
        assert.deepEqual([new Square(1.5).area(), new Tile("3").twice(), Square.new(2).side], [2.25, 18, 2]);
        assert.ok(new Tile(1) instanceof Shape);
        assert.throws(() => new Shape(), /Cannot create an instance of Shape: it has no constructor/);
        class Big extends Square {}
        assert.ok(Big.new(4) instanceof Big);
      },
      "a field that is set before the metatable reaches a subclass's accessor": async ({ assert, load }) => {
        const { Square } = await load("shapes");
        class Doubled extends Square {
          get side() {
            return this.half * 2;
          }
          set side(value) {
            this.half = value;
          }
        }
        const square = new Doubled(3);
        assert.deepEqual([square.half, square.side, square.area()], [3, 6, 36]);
      },
      "a field of the result keeps its export": async ({ assert, load }) => {
        const { Box } = await load("shapes");
        assert.equal(Box.new, undefined);
        assert.equal(typeof Box(), "object");
      },
      "a script exports only its globals": async ({ assert, load }) => {
        const exported = await load("globals");
        assert.deepEqual(Object.keys(exported), ["Counter", "default"]);
        assert.ok(exported.Counter.new() instanceof exported.Counter);
      },
    },
  );
});

describe("unusual instances and classes", () => {
  checkFromJavaScript(
    {
      "src/Account.lua": `local Account = {}
        function Account:new(o) o = o or {} setmetatable(o, self) self.__index = self return o end
        function Account:__call(amount) return self.balance + amount end
        function Account:kind() return "lua" end
        function Account:describe() return self:kind() .. self.balance end
        return Account`,
      "src/Copy.lua": `local function class()
          local made = {}
          for i = 1, 200 do made["field" .. i] = i end
          made.__index = made
          function made.new(self) return setmetatable({ class = self }, self) end
          return setmetatable(made, { __call = made.new })
        end
        local Copy = class()
        function Copy:last() return self.field200 end
        return Copy`,
    },
    {
      "a constructor may make JavaScript's object the instance": async ({ assert, load }) => {
        const { Account } = await load("Account");
        class Savings extends Account {
          kind() {
            return "js";
          }
        }
        assert.equal(new Account({ balance: 5 }).describe(), "lua5");
        assert.equal(new Savings({ balance: 6 }).describe(), "js6");
        assert.equal(new Account({ balance: 5 })(2), 7);
      },
      "a class may have a dictionary, and stays out of its instance's JSON": async ({ assert, load }) => {
        const { default: Copy } = await load("Copy");
        assert.equal(new Copy().last(), 200);
        assert.equal(JSON.stringify(Copy()), "{}");
      },
    },
  );
});

describe("functions of one name and length in several classes", () => {
  const classFile = (name, body) => `${name} = {} ${name}.__index = ${name} ${body}`;
  checkFromJavaScript(
    {
      ...sourcesOf("middleclass"),
      "src/Point.lua": classFile(
        "Point",
        `function Point.new(x, y) return setmetatable({ x = x, y = y }, Point) end
        function Point.add(a, b) return a + b end`,
      ),
      "src/Tag.lua": classFile(
        "Tag",
        `function Tag:new(name) return setmetatable({ name = name }, self) end
        function Tag:add(text) return self.name .. text end
        function Tag.sample() return Tag:new("sample") end`,
      ),
      "src/Unit.lua": classFile("Unit", "function Unit.new(hp) return setmetatable({ hp = hp }, Unit) end"),
    },
    {
      "each gets self as its own source says": async ({ assert, load }) => {
        const [{ Dog }, { Point }, { Tag }] = [await load("Dog"), await load("Point"), await load("Tag")];
        await load("Unit");
        assert.deepEqual(
          [{ ...Point.new(1, 2) }, Point.add(1, 2), Tag.new("a").add("b"), Dog.new("Rex").name],
          [{ x: 1, y: 2 }, 3, "ab", "Rex"],
        );
      },
    },
  );
});
