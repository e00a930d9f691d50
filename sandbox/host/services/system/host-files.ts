// The files that a run starts with: the seeded ones over the mounted folders, and /tmp.

import { posix } from "node:path";
import type { HostEntry } from "../../../../runtime/shim/node/contract.js";
import { Mount } from "./mount.js";
import type { SystemSettings } from "./settings.js";

/** `..` cannot rise above the root, and then none is left. */
const namesIn = (path: string): string[] => posix.resolve("/", path).split("/").filter(Boolean);

interface Branch {
  readonly children: Map<string, Branch>;
  content?: string | Uint8Array;
  mount?: Mount;
}

interface Found {
  /** What the options put there. */
  readonly branch: Branch | undefined;
  /** The innermost mount on the way, and the rest of the way from it. */
  readonly mount: Mount | undefined;
  readonly rest: readonly string[];
}

export class HostFiles {
  readonly #root: Branch = { children: new Map() };
  readonly #startTime: number;
  readonly #isDeterministic: boolean;

  constructor({ files = {}, mounts = {} }: SystemSettings, isDeterministic: boolean) {
    this.#isDeterministic = isDeterministic;
    this.#startTime = isDeterministic ? 0 : Date.now();
    this.#grow("/tmp");
    for (const [path, folder] of Object.entries(mounts)) this.#grow(path).mount = new Mount(folder);
    for (const [path, content] of Object.entries(files)) {
      this.#grow(path).content = path.endsWith("/") ? undefined : content;
    }
  }

  async stat(path: string): Promise<HostEntry | null> {
    const name = posix.basename(path);
    const { branch, mount, rest } = this.#find(path);
    if (branch !== undefined) {
      const size = Buffer.byteLength(branch.content ?? "");
      return { name, isFolder: branch.content === undefined, size, modified: this.#startTime };
    }
    const { status } = (await mount?.find(rest)) ?? {};
    if (status === undefined) return null;
    const modified = this.#isDeterministic ? 0 : status.mtimeMs;
    const isFolder = status.isDirectory();
    return { name, isFolder, size: isFolder ? 0 : status.size, modified };
  }

  async list(path: string, signal: AbortSignal): Promise<HostEntry[]> {
    const { branch, mount, rest } = this.#find(path);
    const names = new Set([
      ...(branch?.children.keys() ?? []),
      ...((await mount?.list(rest)) ?? []),
    ]);
    const entries: HostEntry[] = [];
    for (const name of [...names].sort()) {
      signal.throwIfAborted();
      const entry = await this.stat(`${path}/${name}`);
      if (entry !== null) entries.push(entry);
    }
    return entries;
  }

  isMounted(path: string): boolean {
    const { branch, mount } = this.#find(path);
    return branch?.content === undefined && mount !== undefined;
  }

  async read(path: string, position: number, length: number): Promise<Buffer | null> {
    const { branch, mount, rest } = this.#find(path);
    if (branch?.content === undefined) return (await mount?.read(rest, position, length)) ?? null;
    if (typeof branch.content === "string") branch.content = Buffer.from(branch.content);
    return Buffer.from(branch.content.subarray(position, position + length));
  }

  #grow(path: string): Branch {
    let branch = this.#root;
    for (const name of namesIn(path)) {
      if (!branch.children.has(name)) branch.children.set(name, { children: new Map() });
      branch = branch.children.get(name)!;
    }
    return branch;
  }

  #find(path: string): Found {
    let found: Found = { branch: this.#root, mount: this.#root.mount, rest: [] };
    for (const name of namesIn(path)) {
      const branch = found.branch?.children.get(name);
      found =
        branch?.mount === undefined
          ? { branch, mount: found.mount, rest: [...found.rest, name] }
          : { branch, mount: branch.mount, rest: [] };
    }
    return found;
  }
}
