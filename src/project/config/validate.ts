import schema from "../../../luaclassc.schema.json";
import { type Diagnostic, type Place, nearest } from "../../diagnostics";
import { isKnownEncoding } from "../../frontend/decode";
import type { Settings } from "../../shared/options";

interface Rule {
  type?: string;
  enum?: string[];
}

const RULES = new Map<string, Rule>(Object.entries(schema.properties));
const OPTION_NAMES = [...RULES.keys()].filter((key) => key !== "$schema");

export function choicesOf(key: keyof Settings): string[] {
  return RULES.get(key)?.enum ?? [];
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isText(value: unknown): boolean {
  return typeof value === "string" && value !== "" && !value.includes("\0");
}

/** What the rule wants, when the value is something else. */
function unmet(rule: Rule, value: unknown): string | undefined {
  if (rule.enum) {
    const choices = rule.enum.map((choice) => `"${choice}"`).join(", ");
    return rule.enum.includes(value as string) ? undefined : `one of ${choices}`;
  }
  switch (rule.type) {
    case "boolean":
      return typeof value === "boolean" ? undefined : "true or false";
    case "array":
      return Array.isArray(value) && value.every(isText) ? undefined : "an array of non-empty strings";
    case "object":
      return isRecord(value) && Object.values(value).every(isText) ? undefined : "an object of non-empty strings";
    default:
      return isText(value) ? undefined : "a non-empty string";
  }
}

function shown(value: unknown): string {
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "this array" : "this object";
  return typeof value === "string" ? JSON.stringify(value.slice(0, 60)) : String(value);
}

function faultOf(key: string, value: unknown): Pick<Diagnostic, "code" | "message" | "help"> | undefined {
  const rule = RULES.get(key);
  if (!rule) {
    const suggestion = OPTION_NAMES.find((name) => key.length > 2 && isPrefixOfOther(name, key));
    return {
      code: "unknown-option",
      message: `unknown option ${shown(key)}`,
      help: `did you mean "${nearest(key, OPTION_NAMES) ?? suggestion ?? nearest(key, OPTION_NAMES, Infinity)}"?`,
    };
  }
  const wanted = unmet(rule, value);
  if (wanted) return { code: "invalid-option", message: `"${key}" must be ${wanted}, not ${shown(value)}` };
  if (key === "encoding" && !isKnownEncoding(value as string)) {
    const help = 'use a name such as "windows-1252", "shift_jis" or "gbk"';
    return { code: "invalid-option", message: `unknown encoding ${shown(value)}`, help };
  }
  const negated = key === "include" || key === "exclude" ? (value as string[]).find(isNegated) : undefined;
  if (negated !== undefined) {
    const help = 'name what to compile in "include", and what to leave out in "exclude"';
    return { code: "invalid-option", message: `a glob in "${key}" cannot be negated, as ${shown(negated)} is`, help };
  }
  return undefined;
}

/** Any one glob of a list decides, so a negated one would match nearly every file. `!(a|b)` is an ordinary pattern. */
function isNegated(glob: string): boolean {
  return /^!(?!\()/.test(glob);
}

function isPrefixOfOther(a: string, b: string): boolean {
  return a.startsWith(b) || b.startsWith(a);
}

/** Checks what a caller of the API passes, who may not have had its types. */
export function validateGiven(options: unknown): Diagnostic[] {
  if (!isRecord(options)) return [wrongType("the options", "an object", options)];
  const { config, cwd, ...rest } = options;
  return [
    ...(config === undefined || config === false || isText(config)
      ? []
      : [wrongType('"config"', "a path or false", config)]),
    ...(cwd === undefined || typeof cwd === "string" ? [] : [wrongType('"cwd"', "a string", cwd)]),
    ...validate(Object.fromEntries(Object.entries(rest).filter(([, value]) => value !== undefined))),
  ];
}

export function wrongType(subject: string, wanted: string, value: unknown): Diagnostic {
  return { code: "invalid-option", severity: "error", message: `${subject} must be ${wanted}, not ${shown(value)}` };
}

/** Checks options against the JSON Schema. */
export function validate(options: object, placeOf: (key: string) => Partial<Place> = () => ({})): Diagnostic[] {
  return Object.entries(options).flatMap(([key, value]) => {
    const fault = faultOf(key, value);
    return fault ? [{ severity: "error" as const, ...fault, ...placeOf(key) }] : [];
  });
}
