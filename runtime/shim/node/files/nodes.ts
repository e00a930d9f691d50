// Files and folders. One that the host shows is read from the host until it is first written.

import { environment } from "../../environment.js";
import { bytesFromBase64 } from "../../wire/realm-base64.js";
import { longestRead, type HostEntry } from "../contract.js";
import { fileError, isCode, type Call } from "./errors.js";
import { spend } from "./quota.js";

const host = environment.host!;
let lastNumber = 0;

const askHost = <Answer>(ask: () => Answer, call: Call): Answer => {
  try {
    return ask();
  } catch (error) {
    const { code } = error as { code?: unknown };
    throw isCode(code) ? fileError(code, call) : error;
  }
};

abstract class Node {
  readonly number = ++lastNumber;
  readonly created: number;
  modified: number;
  abstract permissions: number;
  /** Where the host has its content. Null if the realm has it, and so it counts for the quota. */
  origin: string | null;
  /** The path under which the host has heard of it, if it is still there. */
  knownAs: string | null;

  constructor(origin: string | null, modified: number = Date.now()) {
    this.origin = this.knownAs = origin;
    this.created = this.modified = modified;
  }
}

export class File extends Node {
  permissions = 0o644;
  size = 0;
  isChanged = false;
  /** It can still be open, but no longer counts for the quota. */
  #isRemoved = false;
  /** Longer than `size`, so that appending does not copy each time. The rest is zeros. */
  #bytes: Uint8Array = new Uint8Array(0);

  /** Gives the number of bytes read. */
  read(target: Uint8Array, position: number, call: Call): number {
    const count = Math.max(Math.min(target.length, this.size - position), 0);
    const { origin } = this;
    if (origin === null) {
      target.set(this.#bytes.subarray(position, position + count));
      return count;
    }
    let done = 0;
    while (done < count) {
      const length = Math.min(count - done, longestRead);
      const range = { position: position + done, length };
      const chunk = bytesFromBase64(askHost(() => host.call("readFile", origin, range), call));
      if (chunk.length === 0) break;
      target.set(chunk, done);
      done += chunk.length;
    }
    return done;
  }

  /** A copy. */
  readFrom(position: number, call: Call): Uint8Array {
    const bytes = new Uint8Array(Math.max(this.size - position, 0));
    return bytes.subarray(0, this.read(bytes, position, call));
  }

  /** With `size`, the file ends there afterwards. If it fails, nothing has changed. */
  write(
    bytes: Uint8Array,
    position: number,
    call: Call,
    size = Math.max(this.size, position + bytes.length),
  ): void {
    this.hold(size, call, size === bytes.length ? 0 : size);
    this.#bytes.set(bytes, position);
    this.isChanged = true;
    this.modified = Date.now();
  }

  /** Makes it the realm's own, of that size. The first `kept` bytes stay as they were. */
  hold(size: number, call: Call, kept = size): void {
    const isHosts = this.origin !== null;
    const [bytes, entries] = this.#isRemoved ? [0, 0] : isHosts ? [size, 1] : [size - this.size, 0];
    spend(bytes, entries, call);
    try {
      if (isHosts || size > this.#bytes.length || size < this.size) {
        const held = new Uint8Array(
          size > this.size ? Math.max(size, Math.ceil(this.#bytes.length * 1.5)) : size,
        );
        this.read(held.subarray(0, Math.min(kept, size)), 0, call);
        this.#bytes = held;
      }
    } catch (error) {
      spend(-bytes, -entries, call);
      throw error;
    }
    this.origin = null;
    this.size = size;
  }

  release(call: Call): void {
    if (this.origin === null) spend(-this.size, -1, call);
    this.#isRemoved = true;
  }
}

export class Folder extends Node {
  permissions = 0o755;
  /** Null for a name that is known to be absent. */
  readonly children = new Map<string, File | Folder | null>();
  #isListed = this.origin === null;

  get(name: string, call: Call): File | Folder | null {
    if (!this.#isListed && !this.children.has(name)) {
      const entry = askHost(() => host.call("statFile", `${this.origin}/${name}`), call);
      if (entry !== null) this.#adopt(entry);
    }
    return this.children.get(name) ?? null;
  }

  /** In the order of their names. */
  list(call: Call): [string, File | Folder][] {
    if (!this.#isListed) {
      const entries = askHost(() => host.call("listFolder", this.origin || "/"), call);
      for (const entry of entries) if (!this.children.has(entry.name)) this.#adopt(entry);
      this.#isListed = true;
    }
    return [...this.children]
      .filter((child): child is [string, File | Folder] => child[1] !== null)
      .sort(([left], [right]) => (left < right ? -1 : 1));
  }

  set(name: string, child: File | Folder | null): void {
    if (child === null && this.#isListed) this.children.delete(name);
    else this.children.set(name, child);
    this.modified = Date.now();
  }

  release(call: Call): void {
    if (this.origin === null) spend(0, -1, call);
  }

  #adopt({ name, isFolder, size, modified }: HostEntry): void {
    const origin = `${this.origin}/${name}`;
    this.children.set(
      name,
      isFolder ? new Folder(origin, modified) : Object.assign(new File(origin, modified), { size }),
    );
  }
}
