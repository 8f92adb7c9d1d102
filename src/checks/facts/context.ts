import type { Node } from "../../frontend/ast";
import type { Load } from "./types";

interface Region {
  range: [number, number];
  context: Load["context"];
}

const STRENGTH: Load["context"][] = ["always", "function", "branch", "protected"];

/** Tells, during a walk in source order, under what conditions the current node runs. */
export class Context {
  private readonly regions: Region[] = [{ range: [0, Infinity], context: "always" }];

  /** Opens a region over `node`, which is the one being visited. */
  enter(node: Node, context: Load["context"]): void {
    const outer = this.at(node).context;
    this.regions.push({
      range: node.range,
      context: STRENGTH.indexOf(context) > STRENGTH.indexOf(outer) ? context : outer,
    });
  }

  at(node: Node): Region {
    const { regions } = this;
    while (regions[regions.length - 1].range[1] <= node.range[0]) regions.pop();
    return regions[regions.length - 1];
  }
}
