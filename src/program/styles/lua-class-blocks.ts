// lua-class's `switch` and `try`, which call the functions that they are given.
import { FOREIGN, NIL, UNSEEN } from "../../standard/kinds";
import { operate, read } from "../operations";
import { entriesOf } from "../standard/base";
import { behindBarrier, Builtin, Library } from "../standard/builtin";
import { isFunction, type Call } from "../values/call";
import type { Cell } from "../values/cell";
import { DIRECT, YIELDS } from "../values/graph";
import { Written } from "../values/lists";
import { ITEM } from "../values/thing";

/** `switch (subject) (cases)` */
export function choose(call: Call, subject: Cell): void {
  const { world } = call;
  const [keys, branches] = entriesOf(world, call.args.at(0));
  const by = behindBarrier(call);
  read(world, call.args.at(0), ITEM, branches, by);
  for (const candidates of [keys, entriesOf(world, keys)[1]]) {
    operate(world, "__eq", subject, candidates, world.cell(), by);
    operate(world, "__eq", candidates, subject, world.cell(), by);
  }
  const [functions, others] = [world.cell(), world.cell()];
  branches.listen((branch) => {
    if (isFunction(branch) || branch === FOREIGN) functions.add(branch);
    if (!isFunction(branch)) others.add(branch);
  });
  call.relay(functions, new Written(world, []), DIRECT);
  call.gives(others);
}

/** `try (block)`, and the chain that it gives. */
export function attempt(call: Call): void {
  const { world } = call;
  const result = world.cell().addKinds(NIL);
  const run = (step: Call, given: Cell, args: Cell[]): Call => {
    const blocks = read(world, given, ITEM, world.cell(), behindBarrier(step));
    given.listen(blocks);
    return step.relay(blocks, new Written(world, args), YIELDS);
  };
  run(call, call.args.at(0), []).results.at(0).listen(result);
  world.errors.listen(result);
  const handle = (step: Call): void => {
    run(step, step.args.at(1), [result]).results.at(0).listen(result);
    step.gives(step.args.at(0));
  };
  const finish = (step: Call): void => step.results.include(run(step, step.args.at(1), [result]).results);
  const chain: Library = new Library(world, ["catch", "finally"], (key, cell) => {
    if (key === "catch") cell.add(new Builtin(world, handle, true));
    else if (key === "finally") cell.add(new Builtin(world, finish));
    else if (key === "result") result.listen(cell);
    else cell.add(UNSEEN);
    if (key === "result") cell.listen(result);
  });
  call.gives(world.only(chain));
}
