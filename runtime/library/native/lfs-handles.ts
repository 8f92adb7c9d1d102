// The userdata of LuaFileSystem: an open folder, and a lock on one.
import {
  Userdata,
  argumentError,
  checkString,
  dialect,
  fail,
  none,
  typeError,
  type Results,
  type Table,
  type Value,
} from "../../core";
import { host } from "../../host/current";
import { atExit } from "../../host/exit";
import { nativeHost } from "../../host/native-host";
import { ignoringFailure } from "../../host/open-files";
import { describeFailure } from "../../host/system-error";

class Folder extends Userdata {
  /** The entries to come, last first. Undefined once it is closed. */
  entries: string[] | undefined;
}

class Lock extends Userdata {
  /** Undefined once it is freed. */
  path: string | undefined;
}

const FOLDER = "directory metatable";
const LOCK = "lock metatable";

const methods = {
  $next(folder: Value): Results {
    if (!(folder instanceof Folder)) typeError(folder, 1, "next", arguments.length, FOLDER);
    const entry = (folder.entries ?? argumentError(1, "next", "closed directory")).pop();
    if (entry === undefined) folder.entries = undefined;
    return entry ?? none;
  },

  $close(folder: Value): Results {
    if (folder instanceof Folder) folder.entries = undefined;
    return none;
  },

  $free(lock: Value): Results {
    if (!(lock instanceof Lock)) typeError(lock, 1, "free", arguments.length, LOCK);
    const { path } = lock;
    lock.path = undefined;
    if (path !== undefined) ignoringFailure(() => host().remove(path));
    return none;
  },
};

let folderMetatable: Table | undefined;
let lockMetatable: Table | undefined;

export const handleFunctions = {
  $dir(value: Value): Results {
    const path = checkString(value, 1, "dir", arguments.length);
    const folder = new Folder();
    const { $next, $close } = methods;
    folder._meta = folderMetatable ??= { $__name: FOLDER, $__index: { $next, $close }, $__close: $close };
    try {
      folder.entries = [".", "..", ...nativeHost().entriesOf(path)].reverse();
    } catch (error) {
      fail(`cannot open ${path}: ${describeFailure(error).text}`);
    }
    return dialect.level >= 54 ? [$next, folder, undefined, folder] : [$next, folder];
  },

  $lock_dir(value: Value): Results {
    const path = `${checkString(value, 1, "lock_dir", arguments.length)}/lockfile.lfs`;
    try {
      nativeHost().link("lock", path, true);
    } catch (error) {
      return [undefined, describeFailure(error).text];
    }
    const lock = new Lock();
    lock._meta = lockMetatable ??= { $__name: LOCK, $__index: { $free: methods.$free } };
    lock.path = path;
    atExit(() => methods.$free(lock));
    return lock;
  },
};
