import { Userdata, argumentError, dialect, globals, metatableOf, setMetatable, truthy } from "../../core";
import type { Results, Table, Value } from "../../core";
import { isFirstOpening } from "../../modules/loaded";

const proxyMetatables = /* @__PURE__ */ new WeakSet<Table>();

const proxies = {
  $newproxy(model: Value): Results {
    const proxy = new Userdata();
    if (!truthy(model)) return proxy;
    const metatable = model === true ? {} : metatableOf(model);
    if (model === true) proxyMetatables.add(metatable!);
    if (!metatable || !proxyMetatables.has(metatable)) argumentError(1, "newproxy", "boolean or proxy expected");
    setMetatable(proxy, metatable);
    return proxy;
  },
};

export function openNewproxy(): void {
  if (isFirstOpening(openNewproxy) && dialect.level === 51) globals.$newproxy = proxies.$newproxy;
}
