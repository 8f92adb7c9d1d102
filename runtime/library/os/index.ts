import {
  checkString,
  dialect,
  fail,
  float,
  optionalIndex,
  optionalString,
  truthy,
  type Results,
  type Value,
} from "../../core";
import { host } from "../../host/current";
import { shutDown } from "../../host/exit";
import { prepareForCommand } from "../../host/open-files";
import { settleOutput } from "../../host/output";
import { defineLibrary, isFirstOpening } from "../../modules/loaded";
import { attempt, statusResults } from "../host-results";
import { checkOption } from "../options";
import { timeFunctions } from "./time";

const LOCALE_CATEGORIES = ["all", "collate", "ctype", "monetary", "numeric", "time"];

const systemFunctions = {
  $clock(): Results {
    return float(host().processorSeconds());
  },

  $getenv(name: Value): Results {
    return host().environmentVariable(checkString(name, 1, "getenv", arguments.length));
  },

  $remove(value: Value): Results {
    const path = checkString(value, 1, "os.remove", arguments.length);
    return attempt(() => (host().remove(path), true), path);
  },

  $rename(fromValue: Value, toValue: Value): Results {
    const from = checkString(fromValue, 1, "rename", arguments.length);
    const to = checkString(toValue, 2, "rename", arguments.length);
    return attempt(() => (host().rename(from, to), true), dialect.level === 51 ? from : undefined);
  },

  $tmpname(): Results {
    const name = attempt(() => host().temporaryName());
    return typeof name === "string" ? name : fail("unable to generate a unique filename");
  },

  $execute(value: Value): Results {
    const { execute } = host();
    if (value === undefined) return dialect.level === 51 ? Number(execute !== undefined) : execute !== undefined;
    const command = checkString(value, 1, "execute", 1);
    if (execute === undefined) fail("'execute' not supported");
    prepareForCommand();
    return attempt(() => statusResults(execute(command)));
  },

  $exit(status: Value, closesState: Value): Results {
    const isModern = dialect.version !== "5.1";
    const code = typeof status === "boolean" && isModern ? Number(!status) : optionalIndex(status, 1, "exit", 0);
    shutDown(isModern && truthy(closesState));
    settleOutput();
    return host().exit(code & 0xff);
  },

  /** There is only the C locale. */
  $setlocale(locale: Value, category: Value): Results {
    const name = optionalString(locale, 1, "setlocale", "C");
    checkOption(category, 2, "setlocale", LOCALE_CATEGORIES, "all");
    return name === "C" || name === "POSIX" || name === "" ? "C" : undefined;
  },
};

export function openOs(): void {
  if (isFirstOpening(openOs)) defineLibrary("os", { ...systemFunctions, ...timeFunctions });
}
