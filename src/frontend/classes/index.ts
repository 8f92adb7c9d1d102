import type { Chunk } from "../ast";
import type { Scopes } from "../scopes";
import type { Source } from "../source";
import { Keywords } from "./keywords";
import type { Dsl } from "./model";
import type { Reading } from "./style";
import { DSLS, TABLE_STYLES } from "./styles";
import { tableClassesOf, type TableClasses, type Verdicts } from "./tables";
import { Candidates } from "./tables/candidates";

export interface RecognitionOptions {
  /** Overrides detection. */
  dsl?: Dsl | "none";
  /** What the whole program shows of the file's tables. */
  verdicts?: Verdicts;
}

export interface Recognition extends Pick<Reading, "classes" | "keywords" | "rival"> {
  /** The DSLs that the file needs at run time. */
  dsls: Dsl[];
  tableClasses: TableClasses;
}

/** Most files mention none of these, and are spared the walks over their tree. */
const DSL_WORD = new RegExp(`\\b(?:${[...new Set(DSLS.flatMap(({ signs }) => signs))].join("|")})\\b`);
const MIXING = new Set(TABLE_STYLES.flatMap(({ mixesBy }) => mixesBy ?? []));
const EXTENDING = new Set(TABLE_STYLES.flatMap(({ extendsBy }) => extendsBy ?? []));

/** Finds a file's class declarations. A file declares in one DSL: `dsl` names it, or its shape decides. */
export function recogniseClasses(
  chunk: Chunk,
  scopes: Scopes,
  source: Source,
  { dsl, verdicts = {} }: RecognitionOptions,
): Recognition {
  const forced = dsl === "none" ? undefined : dsl;
  const keywords = dsl !== "none" && DSL_WORD.test(source.text) ? new Keywords(chunk, scopes) : undefined;
  const dsls = new Set([...(forced ? [forced] : []), ...(keywords?.loaded ?? [])]);
  const tables = new Candidates(chunk, scopes, { mixing: MIXING, extending: EXTENDING }, verdicts);
  const file: Reading = { chunk, scopes, source, forced, keywords, tables, dsls, classes: [] };
  for (const style of [...DSLS.filter(({ name }) => !dsl || name === dsl), ...TABLE_STYLES]) style.recognise(file);
  return { classes: file.classes, dsls: [...dsls], keywords, rival: file.rival, tableClasses: tableClassesOf(file) };
}
