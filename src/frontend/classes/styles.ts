import { lava } from "./lava/style";
import { luaClass } from "./lua-class/style";
import type { Dsl, StyleName } from "./model";
import type { DslStyle, Style } from "./style";
import { metatableIdiom } from "./tables/idiom";
import { LIBRARIES } from "./tables/libraries";

/** In the order in which they read a file. */
export const DSLS: readonly DslStyle[] = [lava, luaClass];
export const TABLE_STYLES: readonly Style[] = [...LIBRARIES, metatableIdiom];

export const STYLES = Object.fromEntries([...DSLS, ...TABLE_STYLES].map((style) => [style.name, style])) as {
  [Name in StyleName]: Name extends Dsl ? DslStyle : Style;
};

export function isDsl(name: StyleName): name is Dsl {
  return "loader" in STYLES[name];
}

export function dslOfModule(name: string | undefined): Dsl | undefined {
  return DSLS.find(({ module }) => module === name)?.name;
}

/** The DSL whose library a module's name or a path may mean, in any folder. It may also be the user's own module. */
export function dslOfPath(path: string): Dsl | undefined {
  return dslOfModule(/([^./\\]*)(\.lua)?$/.exec(path)?.[1]);
}
