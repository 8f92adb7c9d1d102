import { dirname, relative, resolve, sep } from "node:path";
import { type FSWatcher, watch as watchPaths } from "chokidar";
import type { Diagnostic } from "../diagnostics";
import { type BuildResult, Builder, failure } from "./builder";
import type { Options } from "../shared/options";
import { configCandidates, resolveOptions } from "./config/resolve";
import { validateGiven } from "./config/validate";
import { kindOf, realPathOf } from "./file-system";
import { isInside } from "../shared/paths";
import type { Progress } from "../shared/progress";
import { isLuaFile, isSkipped } from "./sources/discover";
import { poll, snapshotOf } from "./watch-poll";

export interface Watcher {
  /** Settles after the first build, when changes are being followed. */
  ready: Promise<void>;
  close(): Promise<void>;
}

/** Lets the several steps of an editor's save finish. */
const SETTLE_MS = 25;
/** Chokidar drops an event that closely follows another, and misses files made while it opens a new folder. */
const SECOND_LOOK_MS = 250;

class WatchSession implements Watcher {
  readonly ready: Promise<void>;
  private builder: Builder | undefined;
  private settings = "";
  private watched = "";
  private watcher: FSWatcher | undefined;
  private timers: NodeJS.Timeout[] = [];
  private lastReport: string | undefined;
  private faults: Diagnostic[] = [];
  private stopPolling: (() => void) | undefined;
  /** Chokidar never reports that it is ready once it is closed. */
  private stopWaiting: (() => void) | undefined;
  private isClosed = false;

  constructor(
    private readonly options: Options,
    private readonly onBuild: (result: BuildResult) => void,
    private readonly onProgress?: Progress,
  ) {
    this.ready = Promise.resolve().then(() => this.update());
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.timers.forEach(clearTimeout);
    this.stopPolling?.();
    this.stopWaiting?.();
    await this.watcher?.close();
  }

  /** Events only say when to look. Each build compares every source with the last one's, so none can be missed. */
  private schedule(): void {
    this.timers.forEach(clearTimeout);
    if (this.isClosed) return;
    this.timers = [SETTLE_MS, SECOND_LOOK_MS].map((delay) => setTimeout(() => void this.update(), delay));
  }

  private async update(): Promise<void> {
    const fault = this.configure();
    // No change to a file can correct what the caller passed.
    if (fault && validateGiven(this.options).length > 0) return this.onBuild(fault);
    await this.follow();
    if (this.isClosed) return;
    const result = fault ?? this.builder!.build(this.onProgress);
    const report = JSON.stringify([this.settings, this.builder?.revision, result.diagnostics]);
    const isNews = report !== this.lastReport || result.written.length > 0 || result.removed.length > 0;
    this.lastReport = report;
    this.faults = result.diagnostics;
    this.stopPolling ??= poll(
      () => snapshotOf(configCandidates(this.options), this.builder?.options, this.faults),
      () => this.schedule(),
    );
    if (isNews) this.onBuild(result);
  }

  /** Starts afresh when the config file has changed. */
  private configure(): BuildResult | undefined {
    try {
      const resolved = resolveOptions(this.options);
      const settings = JSON.stringify(resolved);
      if (settings !== this.settings) this.builder = new Builder(resolved);
      this.settings = settings;
      return undefined;
    } catch (error) {
      return failure(error);
    }
  }

  private async follow(): Promise<void> {
    const folders = this.builder?.inputFolders() ?? [];
    const configs = configCandidates(this.options);
    const outDir = this.builder && resolve(this.builder.options.cwd, this.builder.options.outDir);
    const watched = JSON.stringify([folders, folders.map(realPathOf), folders.map(kindOf), configs, outDir]);
    if (watched === this.watched || this.isClosed) return;
    this.watched = watched;
    void this.watcher?.close();

    const isSourcePath = (path: string, folder: string): boolean =>
      isInside(path, folder) &&
      !relative(folder, path).split(sep).some(isSkipped) &&
      (path !== outDir || path === folder);
    // Watching from one level up shows a source folder or a config file that is deleted and made again.
    const parents = [...new Set([...folders, ...configs].map((path) => dirname(path)))];
    const watcher = watchPaths(parents, {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      atomic: false,
      ignored: (given, stats) => {
        const path = resolve(given);
        if (configs.includes(path) || parents.includes(path)) return false;
        return !folders.some((folder) => isSourcePath(path, folder)) || (stats?.isFile() === true && !isLuaFile(path));
      },
    });
    this.watcher = watcher;
    watcher.on("all", () => this.schedule());
    watcher.on("raw", (_event, name) => isLuaFile(name ?? "") && this.schedule());
    watcher.on("error", (error) => this.reportWatchError(error));
    this.stopWaiting?.();
    await new Promise<void>((done) => watcher.once("ready", (this.stopWaiting = done)));
  }

  private reportWatchError(error: unknown): void {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ELOOP" || code === "ENOENT") return;
    const diagnostic = {
      code: "cannot-watch",
      severity: "error" as const,
      message: `changes may be missed: ${message}`,
    };
    this.onBuild({ ok: false, diagnostics: [diagnostic], files: 0, written: [], removed: [], milliseconds: 0 });
  }
}

/** Builds now, and again whenever a source or the config file changes. */
export function watch(
  options: Options = {},
  onBuild: (result: BuildResult) => void = () => {},
  onProgress?: Progress,
): Watcher {
  return new WatchSession(options, onBuild, onProgress);
}
