import { checkString, dialect, globals, none, type Results, type Value } from "../core";
import { writeError } from "../host/output";
import { isFirstOpening } from "../modules/loaded";

let areWarningsOn = false;

export function emitWarning(message: string): void {
  if (areWarningsOn) writeError(`Lua warning: ${message}\n`);
}

const warnings = {
  $warn(...values: Value[]): Results {
    checkString(values[0], 1, "warn", values.length);
    const message = values.map((value, i) => checkString(value, i + 1, "warn", values.length)).join("");
    if (values.length > 1 || message[0] !== "@") emitWarning(message);
    else if (message === "@on" || message === "@off") areWarningsOn = message === "@on";
    return none;
  },
};

export function openWarn(): void {
  if (isFirstOpening(openWarn) && dialect.level >= 54) globals.$warn = warnings.$warn;
}
