// https://nodejs.org/api/fs.html#class-fsstats and #class-fsdirent

import { define } from "../../support/properties.js";
import { constants } from "./constants.js";
import { File, type Folder } from "./nodes.js";

const blockSize = 4096;

/** There are only files and folders. */
class Kind {
  readonly #isFile: boolean;

  constructor(node: File | Folder) {
    this.#isFile = node instanceof File;
  }

  isFile(): boolean {
    return this.#isFile;
  }

  isDirectory(): boolean {
    return !this.#isFile;
  }
}

for (const other of ["SymbolicLink", "BlockDevice", "CharacterDevice", "FIFO", "Socket"]) {
  define(Kind.prototype, `is${other}`, { value: () => false, writable: true, configurable: true });
}

export class Stats extends Kind {
  constructor(node: File | Folder) {
    super(node);
    const isFile = node instanceof File;
    const size = isFile ? node.size : blockSize;
    const { modified, created } = node;
    Object.assign(this, {
      dev: 1,
      mode: (isFile ? constants.S_IFREG : constants.S_IFDIR) | node.permissions,
      nlink: 1,
      uid: 0,
      gid: 0,
      rdev: 0,
      blksize: blockSize,
      ino: node.number,
      size,
      blocks: Math.ceil(size / blockSize) * 8,
      atimeMs: modified,
      mtimeMs: modified,
      ctimeMs: modified,
      birthtimeMs: created,
      atime: new Date(modified),
      mtime: new Date(modified),
      ctime: new Date(modified),
      birthtime: new Date(created),
    });
  }
}

export class Dirent extends Kind {
  readonly name: string;
  readonly parentPath: string;
  readonly path: string;

  constructor(node: File | Folder, name: string, parentPath: string) {
    super(node);
    this.name = name;
    this.parentPath = this.path = parentPath;
  }
}

define(Stats, "name", { value: "Stats" });
define(Dirent, "name", { value: "Dirent" });
