import { resolve } from "node:path";
import { type UnpluginInstance, createUnplugin } from "unplugin";
import { renderText } from "./diagnostics";
import { BundledModules, CHUNK_SUFFIX, OWN_ID } from "./project/bundled-modules";
import type { Options } from "./project/config/options";

export type PluginOptions = Omit<Options, "outDir" | "declarations" | "quiet" | "watch" | "format">;

/** Lets a bundler import `.lua` files. */
const plugin: UnpluginInstance<PluginOptions | undefined, false> = createUnplugin((options = {}, { framework }) => {
  const modules = new BundledModules({ ...options });
  return {
    name: "luaclassc",
    enforce: "pre",
    buildStart: () => modules.invalidate(),
    watchChange: () => modules.invalidate(),
    resolveId: framework === "esbuild" ? undefined : (specifier, importer) => modules.resolve(specifier, importer),
    load: {
      filter: { id: OWN_ID },
      handler(id) {
        const { module, errors, warnings, watched } = modules.load(id);
        for (const path of watched) this.addWatchFile(path);
        for (const warning of warnings) this.warn(renderText(warning));
        if (errors.length > 0) this.error(errors.map((error) => renderText(error)).join("\n\n"));
        // esbuild goes on after `error`, and reports it only if the module has some text.
        return module ?? "export {};";
      },
    },
    vite: {
      configResolved: ({ root }) => modules.startAt(root),
      // A Lua program has one global state, so no single module can be swapped.
      hotUpdate({ file }) {
        if (!modules.dependsOn(file)) return;
        modules.invalidate();
        this.environment.moduleGraph.invalidateAll();
        this.environment.hot.send({ type: "full-reload" });
        return [];
      },
    },
    esbuild: {
      loader: "js",
      config: ({ absWorkingDir }) => modules.startAt(absWorkingDir),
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
