/** An unexpected error in words. Our stack trace is shown only on request. */
export function describeBug(error: unknown): string {
  const { message, stack } = Object(error) as Partial<Error>;
  return (process.env.LUACLASSC_DEBUG ? stack : message) ?? String(error);
}
