// LuaFileSystem 1.8.
import { checkDouble, checkString, globals, truthy, type Results, type Value } from "../../core";
import { nativeHost } from "../../host/native-host";
import { flushOpenFiles } from "../../host/open-files";
import { SystemError, describeFailure } from "../../host/system-error";
import { registerFallbacks } from "../../modules/require";
import { attempt } from "../host-results";
import { checkFile } from "../io/handle";
import { checkOption } from "../options";
import { attributeFunctions } from "./lfs-attributes";
import { handleFunctions } from "./lfs-handles";

/** Node has no `fcntl`. */
function refuseLock(): Results {
  return [undefined, describeFailure(new SystemError("ENOSYS")).text];
}

const fileFunctions = {
  $currentdir(): Results {
    return attempt(() => nativeHost().currentFolder());
  },

  $chdir(value: Value): Results {
    const path = checkString(value, 1, "chdir", arguments.length);
    try {
      nativeHost().changeFolder(path);
      return true;
    } catch (error) {
      return [undefined, `Unable to change working directory to '${path}'\n${describeFailure(error).text}\n`];
    }
  },

  $mkdir(value: Value): Results {
    const path = checkString(value, 1, "mkdir", arguments.length);
    return attempt(() => (nativeHost().makeFolder(path), true));
  },

  $rmdir(value: Value): Results {
    const path = checkString(value, 1, "rmdir", arguments.length);
    return attempt(() => (nativeHost().removeFolder(path), true));
  },

  $link(targetValue: Value, pathValue: Value, isSymbolic: Value): Results {
    const target = checkString(targetValue, 1, "link", arguments.length);
    const path = checkString(pathValue, 2, "link", arguments.length);
    return attempt(() => (nativeHost().link(target, path, truthy(isSymbolic)), true));
  },

  $touch(value: Value, access: Value, modification: Value): Results {
    const path = checkString(value, 1, "touch", arguments.length);
    const accessed = arguments.length < 2 ? Date.now() / 1000 : Math.trunc(checkDouble(access ?? 0, 2, "touch", 2));
    const modified = modification === undefined ? accessed : Math.trunc(checkDouble(modification, 3, "touch", 3));
    flushOpenFiles();
    return attempt(() => (nativeHost().setTimes(path, accessed, modified), true));
  },

  /** Every file is binary. */
  $setmode(file: Value, mode: Value): Results {
    checkFile(file, "setmode", arguments.length);
    checkOption(mode, 2, "setmode", ["binary", "text"]);
    return [true, "binary"];
  },

  $lock(file: Value): Results {
    checkFile(file, "lock", arguments.length);
    return refuseLock();
  },

  $unlock(file: Value): Results {
    checkFile(file, "unlock", arguments.length);
    return refuseLock();
  },
};

export function openLfs(): void {
  registerFallbacks({
    lfs: () =>
      (globals.$lfs = {
        ...fileFunctions,
        ...attributeFunctions,
        ...handleFunctions,
        $_VERSION: "LuaFileSystem 1.8.0",
      }),
  });
}
