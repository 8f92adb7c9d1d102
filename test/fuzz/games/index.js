// Small games: typed-looking classes in several files, ordinary play, and a trick or two.
import { hasIntegers, probe } from "../probes.js";
import { Random } from "../random.js";
import { block, statement, text } from "../tree.js";
import { entityClass, FIELDS, vectorClass } from "./design.js";
import { script } from "./script.js";
import { cast, KEYS, reflection, trick } from "./tampering.js";

function state({ version }, object) {
  const types = hasIntegers(version) ? [`math.type(${object}.hp + 1)`] : [];
  return probe(`return ${[...Object.keys(FIELDS).map((field) => `${object}.${field}`), ...types].join(", ")}`);
}

function play(game) {
  const { call } = cast(game);
  const use = game.random.pick(["return @", "return @", "return (@)", 'return select("#", @)', "return @, 1"]);
  return probe(use.replace("@", call));
}

/** What main.lua offers to JavaScript. */
function offer(game) {
  const [first] = game.objects;
  const seen = { ...game, objects: ["hero"] };
  const report = [
    game.random.several(3, 4, () => play(seen)),
    probe(`return ${first}:Attack(hero)`),
    state(game, "hero"),
  ];
  return text`return { show = function(value) print(value) end, first = function() return ${first} end, report = function(hero)${block(report)}end }`;
}

export function generateGame(styles, seed, version = "5.4") {
  const random = new Random(seed);
  const style = styles.choose(random);
  const game = { random, version, style, models: [], hasScript: random.chance(0.25) };
  for (const name of ["Entity", "Actor", "Player", "Enemy"].slice(0, random.between(1, 4)))
    game.models.push(entityClass(game, name, random.pick(game.models.slice(-2))));
  game.objects = ["one", "two", "three"].slice(0, random.between(2, 3));
  const create = (name) => style.create(random.pick(game.models).name, `"${name}", ${random.between(5, 60)}`);
  const plays = (least, most) => random.several(least, most, () => play(game));
  const looks = style.showsMetatables && random.chance(0.6) ? random.several(1, 4, () => reflection(game)) : [];
  const classes = [vectorClass(game), ...game.models];
  const main = block([
    style.opening(classes),
    looks.length > 0 ? statement`${KEYS}` : [],
    game.objects.map((name) => statement`local ${name} = ${create(name)}`),
    plays(1, 3),
    ...random.several(0, game.hasScript ? 0 : 3, () => [trick(game), ...plays(1, 3)]),
    looks,
    game.objects.map((name) => state(game, name)),
    game.hasScript ? offer(game) : [],
  ]);
  return {
    "main.lua": main,
    ...style.sharedFiles,
    ...(game.hasScript && { "app.js": script(game) }),
    ...Object.fromEntries(classes.map((model) => [`${model.name}.lua`, style.file(model)])),
  };
}
