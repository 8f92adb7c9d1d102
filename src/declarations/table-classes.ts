// Connects the classes of plain tables across files: each to its style, its parent and its mixins.
import { OWN_STYLE } from "../frontend/classes/tables";
import { ClassVerdicts, type Origin } from "../program/hierarchy";
import type { DeclaredClass, DeclaredModule } from "./program";
import type { ClassRecord, Member } from "./record";
import { UNTYPED } from "./type";

export class TableClasses {
  private readonly verdicts: ClassVerdicts<DeclaredModule>;
  /** Undefined for one that some unknown function makes, and while it is being worked out. */
  private readonly declared = new Map<ClassRecord, DeclaredClass | undefined>();

  constructor(modules: DeclaredModule[]) {
    this.verdicts = new ClassVerdicts(modules);
  }

  of(module: DeclaredModule): DeclaredClass[] {
    return module.record.tableClasses.flatMap((record) => this.declare(record, module) ?? []);
  }

  private declare(record: ClassRecord, module: DeclaredModule): DeclaredClass | undefined {
    if (this.declared.has(record)) return this.declared.get(record);
    this.declared.set(record, undefined);
    const { origins } = this.verdicts;
    const own = record.made === undefined ? undefined : origins.madeIn(module)[record.made];
    const style = own?.candidate?.isMadeByCall ? this.verdicts.of(own)?.style : OWN_STYLE;
    if (!style && !record.isAnnotated) return undefined;
    const sources = new Set<DeclaredModule>();
    const declared: DeclaredClass = { ...record, file: module.file, module, sources, dsl: style ?? OWN_STYLE };
    const borrowed: Member[] = [];
    for (const relation of ["parents", "mixins"] as const) {
      declared[relation] = record[relation].flatMap((link) => {
        const origin = origins.only(link.term, module);
        if (!origin) return link;
        const { record: home, tables } = origin.file;
        if (tables.library) return [];
        const target = this.classAt(origin);
        if (target || origin !== origins.only(tables.result, origin.file)) return { ...link, target };
        sources.add(origin.file);
        borrowed.push(...(home.result?.members ?? []));
        return home.result?.isOpen === false ? [] : link;
      });
    }
    // Their types name things in another file.
    const extra = borrowed.filter(({ name }) => !record.members.some((own) => own.name === name));
    declared.members = [
      ...record.members,
      ...extra.map(({ name, signature }) => ({ name, signature: signature && UNTYPED })),
    ];
    declared.isComplete &&= style !== undefined;
    this.declared.set(record, declared);
    return declared;
  }

  private classAt({ file, index }: Origin<DeclaredModule>): DeclaredClass | undefined {
    const record = file.record.tableClasses.find(({ made }) => made === index);
    return record && this.declare(record, file);
  }
}
