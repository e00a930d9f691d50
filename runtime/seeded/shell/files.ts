// The realm's virtual files, as just-bash wants them.

import type { FsStat, IFileSystem } from "just-bash/browser";
import { pathsWithin, type System } from "../system.js";

type Options = Parameters<IFileSystem["readFile"]>[1];

const encodingIn = (options: Options): BufferEncoding =>
  (typeof options === "string" ? options : options?.encoding) ?? "utf8";

export const shellFilesOf = ({ fs, path: paths }: System): IFileSystem => {
  const stat = async (path: string): Promise<FsStat> => {
    const status = fs.statSync(path);
    const { mode, size, mtime, dev, ino } = status;
    const [isFile, isDirectory] = [status.isFile(), status.isDirectory()];
    return { isFile, isDirectory, isSymbolicLink: false, mode, size, mtime, dev, ino };
  };
  /** There are no devices among the files, but scripts take this one for granted. */
  const isNull = (path: string): boolean => path === "/dev/null";

  return {
    readFile: async (path, options) =>
      isNull(path) ? "" : fs.readFileSync(path, encodingIn(options)),
    readFileBuffer: async (path) => (isNull(path) ? new Uint8Array() : fs.readFileSync(path)),
    async writeFile(path, content, options) {
      if (!isNull(path)) fs.writeFileSync(path, content, encodingIn(options));
    },
    async appendFile(path, content, options) {
      if (!isNull(path)) fs.appendFileSync(path, content, encodingIn(options));
    },
    exists: async (path) => fs.existsSync(path),
    stat,
    lstat: stat,
    mkdir: async (path, options) => void fs.mkdirSync(path, options),
    readdir: async (path) => fs.readdirSync(path),
    async rm(path, options) {
      const isFolder = fs.statSync(path, { throwIfNoEntry: false })?.isDirectory();
      if (isFolder && !options?.recursive) fs.rmdirSync(path);
      else fs.rmSync(path, options);
    },
    cp: async (from, to, options) => fs.cpSync(from, to, options),
    mv: async (from, to) => fs.renameSync(from, to),
    resolvePath: (base, path) => paths.resolve(base, path),
    getAllPaths: () => pathsWithin(fs, "/").map((path) => paths.resolve(path)),
    chmod: async (path, mode) => fs.chmodSync(path, mode),
    symlink: async (target, path) => fs.symlinkSync(target, path),
    link: async (target, path) => fs.symlinkSync(target, path),
    readlink: async (path) => fs.readlinkSync(path),
    realpath: async (path) => fs.realpathSync(path),
    utimes: async (path, accessed, modified) => fs.utimesSync(path, accessed, modified),
  };
};
