/** Lua code that does what `lua script args…` does, for an embedded interpreter. */
export function launcher(commandLine) {
  const words = commandLine.map((word) => JSON.stringify(word)).join(", ");
  return `package.path = "./?.lua"; arg = { [0] = ${words} }; assert(loadfile(arg[0]))(table.unpack(arg))`;
}
