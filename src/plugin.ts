import { resolve } from "node:path";
import { createUnplugin } from "unplugin";
import { renderText } from "./diagnostics";
import { BundledModules, CHUNK_SUFFIX, OWN_ID } from "./project/bundled-modules";
import { HOT_EVENT } from "./project/hot-reload";
import type { Options } from "./shared/options";

export type PluginOptions = Omit<Options, "outDir" | "quiet" | "watch" | "format">;

type Factory<Plugin> = (options?: PluginOptions) => Plugin;

/** Spelled out, because unplugin's own types compile only where every bundler is installed. */
export interface Plugins
  extends
    Record<"vite" | "rollup" | "rolldown", Factory<{ name: string }>>,
    Record<"webpack" | "rspack", Factory<{ apply(compiler: unknown): void }>> {
  esbuild: Factory<{ name: string; setup(build: unknown): void | Promise<void> }>;
}

interface Client {
  send(
    message:
      | { type: "full-reload" }
      | { type: "update"; updates: [] }
      | { type: "custom"; event: string; data: unknown }
      | { type: "error"; err: { message: string; stack: string; plugin: string } },
  ): void;
}

/** Lets a bundler import `.lua` files. */
const plugin: Plugins = createUnplugin<PluginOptions | undefined, false>((options = {}, { framework }) => {
  const modules = new BundledModules({ ...options });
  let isEsbuildForBrowser = false;
  const updateFor = (
    file: string,
    graph: { invalidateAll(): void },
    client: Client,
    isPage: boolean,
  ): [] | undefined => {
    if (!modules.dependsOn(file)) return undefined;
    modules.invalidate();
    // Any file can change what the others compile to, and a page that loads later must get the new code.
    graph.invalidateAll();
    if (!isPage) return (client.send({ type: "full-reload" }), []);
    const update = modules.updateAfter(file);
    if (Array.isArray(update)) {
      const message = update.map((error) => renderText(error)).join("\n\n");
      client.send({ type: "error", err: { message, stack: "", plugin: "luaclassc" } });
      return [];
    }
    if ("reason" in update || update.edits.length > 0) client.send({ type: "custom", event: HOT_EVENT, data: update });
    // An update of nothing takes the last error's overlay away.
    client.send("reason" in update ? { type: "full-reload" } : { type: "update", updates: [] });
    return [];
  };
  return {
    name: "luaclassc",
    enforce: "pre",
    buildStart: () => modules.invalidate(),
    watchChange: () => modules.invalidate(),
    resolveId: framework === "esbuild" ? undefined : (specifier, importer) => modules.resolve(specifier, importer),
    load: {
      filter: { id: OWN_ID },
      handler(id) {
        if (!modules.owns(id)) return undefined;
        // Vite says whom each module is for.
        const { environment } = this as { environment?: { config: { consumer: string } } };
        const isForBrowser = isEsbuildForBrowser || environment?.config.consumer === "client";
        const { module, errors, warnings, watched } = modules.load(id, isForBrowser);
        for (const path of watched) this.addWatchFile(path);
        for (const warning of warnings) this.warn(renderText(warning));
        if (errors.length > 0) this.error(errors.map((error) => renderText(error)).join("\n\n"));
        // esbuild goes on after `error`, and reports it only if the module has some text.
        return module ?? "export {};";
      },
    },
    vite: {
      configResolved({ root, plugins, command, server }) {
        modules.startAt(root);
        const isVitest = plugins.some(({ name }) => name.startsWith("vitest"));
        if (isVitest) modules.avoidQueries(root);
        modules.target = isVitest ? "tests" : command === "serve" && server.hmr !== false ? "dev server" : "bundle";
      },
      hotUpdate({ file }) {
        const { moduleGraph, hot, name } = this.environment;
        return updateFor(file, moduleGraph, hot, name === "client");
      },
      // What Vite 5 calls instead.
      handleHotUpdate: ({ file, server }) => updateFor(file, server.moduleGraph, server.ws, true),
    },
    esbuild: {
      loader: "js",
      config({ absWorkingDir, platform = "browser" }) {
        modules.startAt(absWorkingDir);
        isEsbuildForBrowser = platform === "browser";
      },
      // unplugin's own resolving would put absolute paths into esbuild's comments and maps.
      setup(build) {
        build.onResolve({ filter: /^\.\.?\// }, ({ path, importer }) => {
          const id = modules.resolve(path, importer);
          if (id === undefined) return undefined;
          if (id.endsWith(CHUNK_SUFFIX))
            return { path: resolve(id.slice(0, -CHUNK_SUFFIX.length)), suffix: CHUNK_SUFFIX };
          return id.startsWith("\0") ? { path: id.slice(1), namespace: "lua" } : { path: resolve(id) };
        });
      },
    },
  };
});

export default plugin;
