// The snapshots of one test file: what is stored, what is new, and what is written in the end.

import { rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { SourceModule } from "../../compiler/modules/host.js";
import { FileError } from "../../project/files/file-error.js";
import { realPath, statusOf } from "../../project/files/paths.js";
import { encodeText, readText } from "../../project/files/text.js";
import { writeFileAtomically } from "../../project/files/write.js";
import type { SnapshotRefusal, SnapshotRequest } from "../../runtime/testing/events.js";
import { InlineSnapshots } from "./inline-snapshots.js";
import { parseSnapshots, printSnapshots } from "./snapshot-file.js";

/** Which snapshots a run may write. */
export type Writing = "none" | "new" | "all";

export class Snapshots {
  readonly #testPath: string;
  readonly #source: SourceModule;
  readonly #path: string;
  readonly #writing: Writing;
  readonly #used = new Set<string>();
  #stored: Map<string, string> | null = null;
  #inline: InlineSnapshots | null = null;
  #isChanged = false;

  constructor(testPath: string, source: SourceModule, writing: Writing) {
    this.#testPath = testPath;
    this.#source = source;
    this.#path = join(dirname(testPath), "__snapshots__", `${basename(testPath)}.snap`);
    this.#writing = statusOf(testPath)?.isFile() ? writing : "none";
  }

  match({ key, received, inline }: SnapshotRequest): SnapshotRefusal | null {
    if (inline === null) this.#used.add(key);
    const expected = (inline ? inline.expected : this.#read().get(key))?.trim() ?? null;
    if (expected === received.trim()) return null;
    if (expected !== null && this.#writing !== "all")
      return {
        message: `The snapshot '${key}' differs. If the new value is right, run with --update`,
        expected,
      };
    if (this.#writing === "none")
      return {
        message: `The snapshot '${key}' is missing, and none is written in CI. Run with --update, and commit it`,
        expected,
      };
    if (inline === null) {
      this.#read().set(key, received);
      this.#isChanged = true;
      return null;
    }
    this.#inline ??= new InlineSnapshots(this.#source);
    const message =
      inline.place === null
        ? "The call of this inline snapshot cannot be found"
        : this.#inline.add(inline.place, received);
    return message === null ? null : { message, expected };
  }

  /** Unless every test ran and passed, an unused snapshot may still have its owner. */
  save(hasAllPassed: boolean): void {
    if (this.#writing === "all" && hasAllPassed) {
      for (const key of this.#read().keys())
        if (!this.#used.has(key)) this.#isChanged = this.#read().delete(key);
    }
    if (this.#isChanged && this.#read().size === 0) rmSync(this.#path, { force: true });
    else if (this.#isChanged) writeFileAtomically(this.#path, printSnapshots(this.#read()));
    if (this.#inline === null) return;
    const file = readText(this.#testPath);
    if (file.text !== this.#source.text)
      throw new FileError(
        "unwritable",
        this.#testPath,
        "it is not the text that ran",
        "Run it again, by itself",
      );
    writeFileAtomically(this.#testPath, encodeText({ ...file, text: this.#inline.text }));
  }

  #read(): Map<string, string> {
    if (this.#stored !== null) return this.#stored;
    // The folder may have come with someone else's code, and a link could lead anywhere.
    if (realPath(this.#path) !== this.#path)
      throw new FileError("unreadable", this.#path, "it is behind a symbolic link");
    return (this.#stored = statusOf(this.#path)
      ? parseSnapshots(readText(this.#path).text, this.#path)
      : new Map());
  }
}
