import { watch, type FSWatcher } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isSourceFile } from "./extensions.js";
import { ancestorsOf, isWithin, statusOf } from "./paths.js";

/** An editor's save is several events. */
const settlingTime = 40;

/** Waits for files to change. It watches folders, since editors save by replacing a file. */
export class Watcher {
  readonly #watchers = new Map<string, FSWatcher | null>();
  readonly #changed = new Set<string>();
  #paths = new Set<string>();
  #wake = (): void => {};
  #roundStart = Date.now();

  /**
   * Resolves with the paths that have changed since the last call resolved. A path need not
   * exist yet. A folder stands for each source file directly in it, and each new folder.
   */
  async next(paths: Iterable<string>): Promise<string[]> {
    this.#follow(new Set([...paths].map((path) => resolve(path))));
    if (this.#changed.size === 0) await new Promise<void>((wake) => (this.#wake = wake));
    await sleep(settlingTime);
    const changed = [...this.#changed];
    this.#changed.clear();
    this.#roundStart = Date.now();
    return changed;
  }

  close(): void {
    for (const watcher of this.#watchers.values()) watcher?.close();
    this.#watchers.clear();
  }

  #follow(paths: Set<string>): void {
    // A folder that was deleted and made again needs a new watcher, so all are renewed.
    const old = [...this.#watchers.values()];
    this.#watchers.clear();
    for (const path of paths) {
      const status = statusOf(path);
      const folder = status?.isDirectory() ? path : nearestFolder(path);
      if (!this.#watchers.has(folder)) this.#watchers.set(folder, this.#watch(folder));
      const savedMeanwhile =
        status?.isFile() && status.mtimeMs > this.#roundStart && status.mtimeMs < Date.now();
      if (savedMeanwhile) this.#changed.add(path);
    }
    this.#paths = paths;
    for (const watcher of old) watcher?.close();
  }

  /** A folder above the project may be closed to this user, and a change there goes unseen. */
  #watch(folder: string): FSWatcher | null {
    const onEvent = (event: string, name: string | null): void => {
      const path = join(folder, name ?? "");
      // Windows reports a change to a folder whenever a file in it is written.
      const isEcho = event === "change" && name !== null && statusOf(path)?.isDirectory();
      if (!isEcho) this.#notice(path);
    };
    try {
      return watch(folder, onEvent).on("error", () => this.#notice(folder));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EACCES" || code === "EPERM") return null;
      throw error;
    }
  }

  #notice(path: string): void {
    const isNew =
      this.#paths.has(dirname(path)) && (isSourceFile(path) || statusOf(path)?.isDirectory());
    const affected = isNew ? [path] : [...this.#paths].filter((watched) => isWithin(path, watched));
    for (const changed of affected) this.#changed.add(changed);
    if (affected.length > 0) this.#wake();
  }
}

const nearestFolder = (path: string): string =>
  ancestorsOf(dirname(path)).find((folder) => statusOf(folder)?.isDirectory()) ?? dirname(path);
