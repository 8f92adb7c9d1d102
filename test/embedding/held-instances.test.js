import { checkFromJavaScript } from "../border/support.js";

const FILES = {
  "src/Hero.lua": 'do class "Hero" { hp = 1 } function Initialize(self) end function Roll(self) return 1 end end',
  "src/Tower.lua": 'do class "Tower" { level = 9 } function Initialize(self) end end',
  "src/game.lua": `lava.loadClass "Hero.lua"
    local game = { hero = Hero:New() }
    function game.promote() game.hero.level = 3 end
    function game.give(gifts) for name, gift in pairs(gifts) do game.hero[name] = gift end end
    function game.level() return game.hero.level end
    function game.roll() return game.hero:Roll() end
    return game`,
};

checkFromJavaScript(FILES, {
  "JavaScript sees the fields that other Lua code sets": async ({ assert, load }) => {
    const { hero, promote, give, level } = await load("game");
    promote();
    give({ mana: 7 });
    assert.deepEqual([hero.level, hero.mana], [3, 7]);
    hero.level++;
    assert.equal(level(), 4);
  },
  "those names stay free for other classes and for JavaScript": async ({ assert, load }) => {
    const tower = new (await load("Tower")).Tower();
    tower.mana = null;
    assert.deepEqual([tower.level, tower.mana, Object.hasOwn(tower, "mana")], [9, null, true]);
    tower.level = undefined;
    tower.level = 2;
    assert.equal(Object.hasOwn(tower, "level"), false);
  },
  "toJSON shows Lua a method that JavaScript has assigned": async ({ assert, load }) => {
    const { hero, roll } = await load("game");
    hero.Roll = () => 6;
    hero.toJSON();
    assert.equal(roll(), 6);
    delete hero.Roll;
    assert.equal(roll(), 1);
  },
});
