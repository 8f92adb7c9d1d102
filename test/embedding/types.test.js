import { typeCheck } from "../border/support.js";
import { built } from "../support/cli.js";

const FILES = {
  "src/Hero.lua": `do class "Hero" { target = false, isHurt = false, hp = 1, label = 1, isAlive = true }
    function Initialize(self) self.pet = false end
    function Aim(self, other) self.target = other; self.pet = self; self.label = "x"; self.hp = other.hp end
    function Hurt(self) self.isHurt = self.hp < 1; self.isAlive = false end
    function Roll(self) return math.random(6) end
    function Describe(self) return string.format("%d", self.hp) end
    function Parse(self) return tonumber("x") end end`,
  "src/Vec.lua": `local Vec = {}
    Vec.__index = Vec
    function Vec.new(x) return setmetatable({ x = x }, Vec) end
    function Vec:len() return math.abs(self.x) end
    function Vec:twice() return self:len() * 2 end
    function Vec:zero() return self.new(0) end
    return Vec`,
  "user.mts": `import { Hero } from "./dist/Hero.js";
    import { restore, snapshot } from "./dist/luaclassc.api.js";
    import { Vec, zero } from "./dist/Vec.js";
    // @ts-expect-error
    import { len } from "./dist/Vec.js";
    type Is<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;
    type IsAny<A> = 0 extends 1 & A ? true : false;
    const unknown: IsAny<Hero["target"]> & IsAny<Hero["pet"]> & IsAny<Hero["label"]> & IsAny<ReturnType<Hero["Parse"]>> = true;
    const fields: Is<Hero["isHurt"], boolean> & Is<Hero["isAlive"], boolean> & Is<Hero["hp"], number> = true;
    const results: Is<ReturnType<Hero["Roll"]>, number> & Is<ReturnType<Hero["Describe"]>, string> = true;
    new Vec(1).len().toFixed(), Vec.zero(), zero();
    // @ts-expect-error
    Vec.len();
    // @ts-expect-error
    Vec.twice();
    const saved = snapshot(new Hero());
    saved.$lua.class = "Knight";
    restore(saved).Roll();`,
};

test("declarations promise only what the code gives", async () => {
  expect(await typeCheck(await built(FILES), ["user.mts"])).toBe("");
});
