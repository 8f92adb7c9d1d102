// Which tables are classes of which style, by what the whole program shows.
import type { StyleName } from "../../frontend/classes/model";
import { STYLES } from "../../frontend/classes/styles";
import { OWN_STYLE, type Helper, type Verdict, type Verdicts } from "../../frontend/classes/tables";
import { Origins, type Origin, type OutlinedFile } from "./origins";

const NO_CLASS: Verdict = {};
const LONGEST_LINEAGE = 200;

/** For a method that is named like a library's, of a class that is the project's own. */
const SOME_HELPER: Helper = { members: [], isCallable: false, isOwnIndex: false, isOpen: false, extendsSelf: true };

export class ClassVerdicts<File extends OutlinedFile> {
  readonly origins: Origins<File>;
  private readonly verdicts = new Map<Origin<File>, Verdict | undefined>();
  private readonly indexes: Set<Origin<File>>;
  private readonly instantiated: Set<Origin<File>>;
  private depth = 0;

  constructor(private readonly files: readonly File[]) {
    const origins = (this.origins = new Origins(files));
    const all = (list: "indexes" | "instantiated"): Set<Origin<File>> =>
      new Set(files.flatMap((file) => file.tables[list].flatMap((term) => origins.only(term, file) ?? [])));
    this.indexes = all("indexes");
    this.instantiated = all("instantiated");
  }

  /** For each file that has any, the verdicts that are not what it shows by itself. */
  corrections(): Map<File, Verdicts> {
    const candidates = this.files.flatMap((file) => this.origins.madeIn(file).filter(({ candidate }) => candidate));
    const classes = new Set(candidates.filter((origin) => this.styleOf(origin)));
    for (const child of classes) {
      const parent = this.parentOf(child);
      if (!parent?.candidate?.hasMethods || classes.has(parent) || this.of(parent)) continue;
      this.verdicts.set(parent, { style: OWN_STYLE });
      classes.add(parent);
    }
    const corrections = new Map<File, Verdicts>();
    for (const origin of candidates) {
      const { position, style, isMadeByCall } = origin.candidate!;
      const verdict = this.of(origin);
      if (!verdict) continue;
      const isByCall = verdict.style !== undefined && verdict.style !== OWN_STYLE;
      const agrees = !verdict.helper && isMadeByCall === isByCall && (!verdict.style || verdict.style === style);
      if (!agrees) corrections.set(origin.file, { ...corrections.get(origin.file), [position]: verdict });
    }
    return corrections;
  }

  /** Undefined where the program shows no more than the file does. */
  of(origin: Origin<File>): Verdict | undefined {
    if (this.verdicts.has(origin) || this.depth > LONGEST_LINEAGE) return this.verdicts.get(origin);
    this.verdicts.set(origin, undefined);
    this.depth++;
    const verdict = origin.candidate && (origin.call ? this.ofCall(origin) : this.ofTable(origin));
    this.depth--;
    this.verdicts.set(origin, verdict);
    return verdict;
  }

  /** Undefined for all but a class, and for a class that an unknown function seems to make. */
  private styleOf(origin: Origin<File> | undefined): StyleName | undefined {
    const { style, isMadeByCall } = origin?.candidate ?? {};
    return origin && (this.of(origin)?.style ?? (isMadeByCall ? undefined : style));
  }

  private parentOf(origin: Origin<File>): Origin<File> | undefined {
    const { call, candidate, file } = origin;
    const { parent } = this.of(origin) ?? {};
    const term = parent === undefined ? candidate?.parent : parent === "subject" ? call!.subject : call!.args[parent];
    return this.origins.only(term, file);
  }

  private lineageOf(origin: Origin<File>): Origin<File>[] {
    const lineage = new Set([origin]);
    for (const each of lineage) lineage.add(this.parentOf(each) ?? each);
    return [...lineage];
  }

  private ofTable(origin: Origin<File>): Verdict | undefined {
    const { style, hasMethods, parent } = origin.candidate!;
    if (style || !hasMethods) return undefined;
    const isClass = this.indexes.has(origin) || this.styleOf(this.origins.only(parent, origin.file));
    return isClass ? { style: OWN_STYLE } : undefined;
  }

  private ofCall(origin: Origin<File>): Verdict | undefined {
    const { subject: term, method } = origin.call!;
    const subject = this.origins.only(term, origin.file);
    if (!subject) return undefined;
    const style = this.styleOf(subject);
    if (!style && !method) return this.ofCallee(subject, origin);
    const library = subject.file.tables.library ?? style;
    if (library && library !== OWN_STYLE) {
      const { extendsBy, factory = "new" } = STYLES[library];
      if (method && method === extendsBy) return { style: library };
      return style && (!method || method === factory) ? NO_CLASS : undefined;
    }
    const lineage = this.lineageOf(subject);
    const [callee] = method ? lineage.flatMap((owner) => this.origins.field(owner, method)) : [];
    if (callee) return this.ofCallee(callee, origin);
    if (!style) return undefined;
    const helpers = lineage.flatMap((each) => this.of(each)?.helper ?? []);
    const { isMadeByCall, hasMethods } = origin.candidate!;
    if (method && isMadeByCall) return { style, helper: helpers[0] ?? SOME_HELPER, parent: "subject" };
    // `Dog = Pet:new()` is a class only if it goes on to have instances.
    const makers = [...lineage.map(({ candidate }) => candidate?.maker), ...helpers.map(({ maker }) => maker?.name)];
    if (method && !makers.includes(method)) return undefined;
    const hasInstances = this.instantiated.has(origin) || this.indexes.has(origin);
    return hasMethods && hasInstances ? { style, parent: "subject" } : NO_CLASS;
  }

  private ofCallee(first: Origin<File>, { call, file }: Origin<File>): Verdict | undefined {
    const chain = new Set([first]);
    for (const each of chain) chain.add(this.origins.only(each.forwardsTo, each.file) ?? each);
    const { helper, isPlain, file: home } = [...chain].at(-1)!;
    const { library } = home.tables;
    if (library) return call!.method ? undefined : STYLES[library].declaresByCall ? { style: library } : NO_CLASS;
    if (!helper) return isPlain ? NO_CLASS : undefined;
    if (call!.method && helper.extendsSelf) return { style: OWN_STYLE, helper, parent: "subject" };
    const isBase = (base: Origin<File> | undefined): boolean =>
      this.styleOf(base) !== undefined || (base?.candidate?.hasMethods ?? false);
    const position = call!.args.findIndex((argument) => isBase(this.origins.only(argument, file)));
    return { style: OWN_STYLE, helper, parent: position < 0 ? undefined : position };
  }
}
