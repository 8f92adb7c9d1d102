import { resolve } from "node:path";
import { createUnplugin } from "unplugin";
import { renderText } from "./diagnostics";
import { BundledModules, CHUNK_SUFFIX, OWN_ID } from "./project/bundled-modules";
import type { Options } from "./project/config/options";

export type PluginOptions = Omit<Options, "outDir" | "declarations" | "quiet" | "watch" | "format">;

type Factory<Plugin> = (options?: PluginOptions) => Plugin;

/** Spelled out, because unplugin's own types compile only where every bundler is installed. */
export interface Plugins
  extends
    Record<"vite" | "rollup" | "rolldown", Factory<{ name: string }>>,
    Record<"webpack" | "rspack", Factory<{ apply(compiler: unknown): void }>> {
  esbuild: Factory<{ name: string; setup(build: unknown): void | Promise<void> }>;
}

/** Lets a bundler import `.lua` files. */
const plugin: Plugins = createUnplugin<PluginOptions | undefined, false>((options = {}, { framework }) => {
  const modules = new BundledModules({ ...options });
  let isEsbuildForBrowser = false;
  /** A Lua program has one global state, so no single module can be swapped. */
  const reloadFor = (
    file: string,
    graph: { invalidateAll(): void },
    client: { send(message: { type: "full-reload" }): void },
  ): [] | undefined => {
    if (!modules.dependsOn(file)) return undefined;
    modules.invalidate();
    graph.invalidateAll();
    client.send({ type: "full-reload" });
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
      configResolved({ root, plugins }) {
        modules.startAt(root);
        if (plugins.some(({ name }) => name.startsWith("vitest"))) modules.avoidQueries(root);
      },
      hotUpdate({ file }) {
        return reloadFor(file, this.environment.moduleGraph, this.environment.hot);
      },
      // What Vite 5 calls instead.
      handleHotUpdate: ({ file, server }) => reloadFor(file, server.moduleGraph, server.ws),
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
