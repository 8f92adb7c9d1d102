import type { Finding, Span } from "../finding";
import type { Class } from "./program";

type Ranged = Pick<Span, "range">;

/** The place of a finding in a class's declaration. */
export function within(owner: Class, part: Ranged = owner): Pick<Finding, "file" | "range" | "anchor"> {
  return { file: owner.file, range: part.range, anchor: owner.range[0] };
}

/** The other place involved. */
export function note(message: string, owner: { file: number } & Ranged, part: Ranged = owner): Finding["related"] {
  return [{ file: owner.file, range: part.range, message }];
}

export function declaredHere(target: Class): Finding["related"] {
  return note(`\`${target.fullName}\` is declared here`, target);
}

export function withArticle(kind: Class["kind"]): string {
  return kind === "abstract" ? "an abstract class" : kind === "interface" ? "an interface" : `a ${kind}`;
}
