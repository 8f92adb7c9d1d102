import { checkString, dialect, globals, none, type Results, type Value } from "../core";
import { emitWarning, warningState } from "../host/warnings";
import { isFirstOpening } from "../modules/loaded";

const warnings = {
  $warn(...values: Value[]): Results {
    checkString(values[0], 1, "warn", values.length);
    const message = values.map((value, i) => checkString(value, i + 1, "warn", values.length)).join("");
    if (values.length > 1 || message[0] !== "@") emitWarning(message);
    else if (message === "@on" || message === "@off") warningState.isOn = message === "@on";
    return none;
  },
};

export function openWarn(): void {
  if (isFirstOpening(openWarn) && dialect.level >= 54) globals.$warn = warnings.$warn;
}
