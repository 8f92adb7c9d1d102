// What one file does with the tables and functions that may be classes or make them. It holds no tree.
import type { Library, StyleName } from "../../frontend/classes/model";
import type { Helper } from "../../frontend/classes/tables";

/** Where a value comes from. Undefined stands for unknown. */
export type Term =
  | { kind: "made"; index: number }
  | { kind: "globals" }
  /** With `isEnding`, the name is computed and ends in `argument`. */
  | { kind: "loaded"; function: "require" | "dofile"; argument: string; isEnding: boolean }
  | { kind: "field"; owner: Term; name: string }
  | { kind: "either"; terms: Term[] };

/** A table, function or result of a call that the file makes. */
export interface Made {
  /** Set if it could be a class: its place among the file's candidates, and what the file alone takes it for. */
  candidate?: {
    position: number;
    style?: StyleName;
    isMadeByCall: boolean;
    hasMethods: boolean;
    maker?: string;
    parent?: Term;
  };
  call?: { subject?: Term; method?: string; args: (Term | undefined)[] };
  helper?: Helper;
  /** What calling it comes to, with the same arguments. */
  forwardsTo?: Term;
  /** It is a function that cannot give a class. */
  isPlain?: boolean;
}

export interface TableOutline {
  library?: Library;
  made: Made[];
  stores: { owner: Term; name: string; value: Term }[];
  result?: Term;
  /** What it gives as an `__index`, and what it asks for instances. */
  indexes: Term[];
  instantiated: Term[];
}
