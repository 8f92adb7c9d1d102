// The string functions that programs make names with. On constants they give constants, so a load of one is followed.
import { NIL, SMALL, STRING } from "../../standard/kinds";
import type { Call } from "../values/call";
import type { Cell } from "../values/cell";
import type { World } from "../world";
import { display } from "./base";
import { giveAny, type Behaviour } from "./builtin";
import { gsub, match } from "./patterns";

/** Short, and the same to every version and locale. */
const NAME = /^[ -~]{0,80}$/;
const MOST_COMBINATIONS = 64;

/**
 * Visits each choice of one constant from every cell. `otherwise` runs once if that is not all that they can hold, or if
 * `visit` gives false. With `refusesNil`, nil raises an error, and so leads to no result.
 */
function eachChoice(
  cells: Cell[],
  refusesNil: boolean,
  visit: (texts: string[]) => boolean,
  otherwise: () => void,
): void {
  const known = cells.map((): string[] => []);
  let isOver = false;
  const giveUp = (): void => {
    isOver = true;
    otherwise();
  };
  cells.forEach((cell, position) =>
    cell.listen((value) => {
      if (isOver || (value === NIL && refusesNil)) return;
      if (typeof value !== "string" || !NAME.test(value)) return giveUp();
      known[position].push(value);
      if (known.reduce((count, { length }) => count * length, 1) > MOST_COMBINATIONS) return giveUp();
      const choices = known
        .with(position, [value])
        .reduce<string[][]>((heads, texts) => heads.flatMap((head) => texts.map((text) => [...head, text])), [[]]);
      if (!choices.every(visit)) giveUp();
    }),
  );
}

export function constantBehaviours(world: World): Record<string, Behaviour> {
  const anyString = (): Cell => world.constant(STRING);
  const constant = (text: string): Cell => (world.noteString(text), world.only(text));

  /** For a function of `count` strings. `compute` gives undefined where it cannot tell. */
  const folding =
    (count: number, compute: (...texts: string[]) => Cell[] | undefined, general: Behaviour): Behaviour =>
    (call) => {
      const operands = Array.from({ length: count }, (_, position) => call.args.at(position));
      const visit = (texts: string[]): boolean => {
        const results = compute(...texts);
        if (results) call.gives(...results);
        return results !== undefined;
      };
      eachChoice(operands, true, visit, () => general(call));
      call.args.at(count).listen((option) => option !== NIL && general(call));
    };

  function format(call: Call): void {
    const general = (): void => call.gives(anyString());
    display(call, call.args.all());
    world.onFirst(world.standard.strings.metamethod("__tostring"), general);
    const fill = ([template]: string[]): boolean => {
      const gaps = template.split("%s");
      const operands = gaps.slice(1).map((_, position) => call.args.at(position + 1));
      if (gaps.some((gap) => gap.includes("%")) || operands.length === 0) return false;
      const join = (texts: string[]): boolean => {
        call.gives(constant(gaps.reduce((result, gap, position) => result + texts[position - 1] + gap)));
        return true;
      };
      eachChoice(operands, false, join, general);
      return true;
    };
    eachChoice([call.args.at(0)], true, fill, general);
  }

  const givesString: Behaviour = (call) => call.gives(anyString());
  const substituted = (text: string | undefined): Cell[] | undefined =>
    text === undefined ? undefined : [constant(text), world.constant(SMALL)];
  return {
    "string.format": format,
    "string.lower": folding(1, (text) => [constant(text.toLowerCase())], givesString),
    "string.upper": folding(1, (text) => [constant(text.toUpperCase())], givesString),
    "string.match": folding(
      2,
      (subject, pattern) => match(subject, pattern)?.map(constant),
      (call) => giveAny(call, world.constant(NIL | SMALL | STRING)),
    ),
    "string.gsub": folding(
      3,
      (subject, pattern, template) => substituted(gsub(subject, pattern, template)),
      (call) => call.gives(anyString(), world.constant(SMALL)),
    ),
  };
}
