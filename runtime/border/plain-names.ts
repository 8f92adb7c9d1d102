import { RESERVED_PROPERTIES } from "../core/receivers";

/** False for the names that would break an instance in JavaScript, or stand for something else. */
export function canBePlain(name: string): boolean {
  return !/^(\$|(constructor|__proto__|then|toString)$)/.test(name) && !RESERVED_PROPERTIES.includes(name);
}
