// Follows the classes of plain tables across files: to the library that makes each, its parent and its mixins.
import type { Library } from "../frontend/classes/model";
import type { DeclaredClass, DeclaredModule, DeclaredProgram } from "./program";
import type { ClassRecord, Member } from "./record";
import { ANY_FUNCTION, type Type } from "./type";

/** A module stands for the table that it returns. */
type Origin = DeclaredClass | DeclaredModule;

const MOST_STEPS = 50;

const libraryOf = (origin: Origin | undefined): Library | undefined =>
  origin && "record" in origin ? origin.record.library : undefined;

export class TableClasses {
  /** Undefined for one that some unknown function makes, and while it is being worked out. */
  private readonly declared = new Map<ClassRecord, DeclaredClass | undefined>();

  constructor(private readonly program: DeclaredProgram) {}

  of(module: DeclaredModule): DeclaredClass[] {
    return module.record.tableClasses.flatMap((record) => this.declare(record, module) ?? []);
  }

  private declare(record: ClassRecord, module: DeclaredModule): DeclaredClass | undefined {
    if (this.declared.has(record)) return this.declared.get(record);
    this.declared.set(record, undefined);
    const sources = new Set<DeclaredModule>();
    const follow = (type: Type | undefined): Origin | undefined => type && this.follow(type, module, sources, 0);
    const maker = follow(record.madeBy);
    const style = libraryOf(maker) ?? (maker && "dsl" in maker ? maker.dsl : undefined);
    if (record.madeBy && !style && !record.isAnnotated) return undefined;
    const declared: DeclaredClass = { ...record, file: module.file, module, sources, dsl: style ?? record.dsl };
    const borrowed: Member[] = [];
    for (const relation of ["parents", "mixins"] as const) {
      declared[relation] = record[relation].flatMap((link) => {
        const origin = follow(link.type);
        if (!origin || "dsl" in origin) return { ...link, target: origin };
        if (libraryOf(origin)) return [];
        borrowed.push(...(origin.record.result?.members ?? []));
        return origin.record.result?.isOpen ? link : [];
      });
    }
    // Their types name things in another file.
    const extra = borrowed.filter(({ name }) => !record.members.some((own) => own.name === name));
    const untyped = (ANY_FUNCTION as Type & { kind: "function" }).signature;
    declared.members = [
      ...record.members,
      ...extra.map(({ name, signature }) => ({ name, signature: signature && untyped })),
    ];
    declared.isCallable ||= record.madeBy !== undefined;
    declared.isComplete &&= !record.madeBy || style !== undefined;
    this.declared.set(record, declared);
    return declared;
  }

  private follow(type: Type, from: DeclaredModule, sources: Set<DeclaredModule>, steps: number): Origin | undefined {
    if (steps > MOST_STEPS) return undefined;
    const onTo = (next: Type | undefined, module: DeclaredModule): Origin | undefined =>
      next && this.follow(next, module, sources.add(module), steps + 1);
    switch (type.kind) {
      case "declared":
        return this.declare(
          from.record.tableClasses.find(({ name }) => name === type.name)!,
          from,
        );
      case "required": {
        const module = this.program.required(type.name);
        if (module) sources.add(module);
        return module?.record.result?.type && !libraryOf(module) ? onTo(module.record.result.type, module) : module;
      }
      case "global": {
        const [definition, another] = this.program.definitionsOf(type.path);
        const [, path, name] = /^(.*)\.(\w+)$/s.exec(type.path) ?? [];
        if (definition) return another ? undefined : onTo(definition.type, definition.module);
        return path ? onTo({ kind: "field", owner: { kind: "global", path }, name }, from) : undefined;
      }
      case "field": {
        const owner = onTo(type.owner, from);
        if (!owner || "dsl" in owner) return undefined;
        return libraryOf(owner)
          ? owner
          : onTo(owner.record.result?.members.find(({ name }) => name === type.name)?.type, owner);
      }
      default:
        return undefined;
    }
  }
}
