export const EXIT = {
  success: 0,
  /** The sources or the config have a fault, or a file could not be read or written. */
  failure: 1,
  /** The command line is wrong. */
  usage: 2,
  /** A bug in luaclassc. */
  internal: 70,
} as const;
