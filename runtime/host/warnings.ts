import { writeError } from "./output";

export const warningState = { isOn: false };

export function emitWarning(message: string): void {
  if (warningState.isOn) writeError(`Lua warning: ${message}\n`);
}
