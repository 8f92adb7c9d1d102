// The kinds of value, as bits of one number.

export const NIL = 1;
export const FALSE = 2;
export const TRUE = 4;
/** An integer from 0 to 2^32, such as a length. */
export const SMALL = 8;
export const INTEGER = 16;
export const FLOAT = 32;
/** A string that is made while the program runs. */
export const STRING = 64;
/** One of the program's constant strings, when there are too many to list. */
export const LISTED = 128;
/** Anything that JavaScript or unseen code has, or can make. */
export const FOREIGN = 256;
/** A foreign value that only the other side can have put in a table. It counts as FOREIGN once it is read out. */
export const UNSEEN = 512;
export const TABLE = 1024;
export const FUNCTION = 2048;
/** An instance of a lowered class. */
export const INSTANCE = 4096;
/** A coroutine, or anything else that is not a table. */
export const OPAQUE = 8192;

export const BOOLEAN = FALSE | TRUE;
export const NUMBER = SMALL | INTEGER | FLOAT;
export const TEXT = STRING | LISTED;

export function isOnly(kinds: number, allowed: number): boolean {
  return kinds !== 0 && (kinds & ~allowed) === 0;
}
