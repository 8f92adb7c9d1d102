// The clocks of LuaSystem.
import { checkDouble, float, none, type Results, type Value } from "../../core";
import { nativeHost } from "../../host/native-host";
import { settleOutput } from "../../host/output";
import { registerFallbacks, requireModule } from "../../modules/require";

const clockFunctions = {
  $gettime(): Results {
    return float((performance.timeOrigin + performance.now()) / 1000);
  },

  $monotime(): Results {
    return float(performance.now() / 1000);
  },

  $sleep(value: Value): Results {
    const seconds = checkDouble(value, 1, "sleep", arguments.length);
    settleOutput();
    if (seconds > 0) nativeHost().sleep(seconds);
    return none;
  },
};

export function openSystem(): void {
  registerFallbacks({
    system: () => requireModule("system.core"),
    "system.core": () => ({ ...clockFunctions, $_VERSION: "LuaSystem 0.2.1" }),
  });
}
