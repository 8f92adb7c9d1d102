const FITS = {
  number: ["integer", "float", "number"],
  any: ["integer", "float", "number", "string", "boolean", "any"],
};
// Names that mean something to JavaScript, or that the output is likely to use itself.
const AWKWARD_NAMES = `this new class let yield await arguments eval undefined NaN G add sub mul call one all none field
  writable Float Math Array runtime twin result values __proto__ constructor`.match(/\w+/g);
const STEP_LIMIT = 400;

/**
 * What the generator knows at one place in a program. Programs end because every loop is counted, and a function can
 * call only those that were complete before it.
 */
export class Scope {
  /** How often this place may run for each call of its function. */
  repeats = 1;
  /** How many more blocks may open. */
  room = 3;
  variables = [];
  /** Modules that the program requires, by path. */
  files = {};
  /** Labels that a `goto` may name. */
  exits = [];
  inLoop = false;
  /** The enclosing function: its result types, whether it has `...` and may yield, and the steps it takes. */
  frame = { results: undefined, variadic: false, yields: false, steps: 1 };

  constructor(random, emphasis) {
    this.random = random;
    /** `[weight, family]` for each family of statements that this program uses. */
    this.emphasis = emphasis;
    this.names = { count: 0, awkward: new Set(AWKWARD_NAMES) };
  }

  inner(changes = {}) {
    const scope = Object.create(Scope.prototype);
    return Object.assign(scope, this, { variables: [...this.variables], room: this.room - 1 }, changes);
  }

  loop(times) {
    this.frame.steps += this.repeats * times;
    return this.inner({ repeats: this.repeats * times, inLoop: true });
  }

  function(frame = {}) {
    return this.inner({ repeats: 1, inLoop: false, exits: [], frame: { steps: 1, ...frame } });
  }

  /** The body of a function that runs once, where it is written. */
  immediate(frame = {}) {
    return Object.assign(this.function({ yields: this.frame.yields, ...frame }), { repeats: this.repeats });
  }

  affords(steps) {
    return this.repeats * steps <= STEP_LIMIT;
  }

  name(stem) {
    const awkward = this.random.chance(0.06) && this.random.pick(AWKWARD_NAMES);
    return this.names.awkward.delete(awkward) ? awkward : `${stem}${++this.names.count}`;
  }

  declare(name, type, details = {}) {
    this.variables = [...this.variables.filter((variable) => variable.name !== name), { name, type, ...details }];
    return name;
  }

  /** A visible variable whose value fits `type`, if there is one. Recent ones are likelier. */
  find(type, accepts = () => true) {
    const found = this.variables.filter(
      (variable) => (FITS[type] ?? [type]).includes(variable.type) && accepts(variable),
    );
    return found.length > 0 ? this.random.pick(this.random.chance(0.5) ? found.slice(-3) : found) : undefined;
  }
}

export const fits = (type, wanted) => type === wanted || FITS[wanted]?.includes(type) === true;
