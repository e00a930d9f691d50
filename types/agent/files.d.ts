// `fs` and `path`. Of the three forms of each operation, the one with a callback is untyped.

declare namespace Goccia {
  type FilePath = string | Uint8Array | globalThis.URL;
  type WithEncoding = Encoding | { encoding: Encoding; flag?: string };
  type WriteOptions = Encoding | { encoding?: Encoding; flag?: string; mode?: number };

  type FileKind = Record<`is${"File" | "Directory" | "SymbolicLink"}`, () => boolean>;
  interface Dirent extends FileKind, Record<"name" | "parentPath", string> {}
  interface Stats
    extends
      FileKind,
      Record<"size" | "mode" | `${"a" | "m" | "c" | "birth"}timeMs`, number>,
      Record<`${"a" | "m" | "c" | "birth"}time`, Date> {}

  /** The operations that have one signature. */
  interface FileOperations {
    access(path: FilePath, mode?: number): void;
    appendFile(path: FilePath | number, data: Bytes, options?: WriteOptions): void;
    chmod(path: FilePath, mode: number | string): void;
    copyFile(from: FilePath, to: FilePath, mode?: number): void;
    cp(from: FilePath, to: FilePath, options?: { recursive?: boolean; force?: boolean }): void;
    lstat(path: FilePath): Stats;
    mkdir(path: FilePath, options?: { recursive?: boolean; mode?: number }): string | undefined;
    mkdtemp(prefix: string): string;
    readlink(path: FilePath): string;
    realpath(path: FilePath): string;
    rename(from: FilePath, to: FilePath): void;
    rm(path: FilePath, options?: { recursive?: boolean; force?: boolean }): void;
    rmdir(path: FilePath): void;
    stat(path: FilePath): Stats;
    symlink(target: FilePath, path: FilePath): void;
    truncate(path: FilePath, length?: number): void;
    unlink(path: FilePath): void;
    utimes(path: FilePath, accessed: Date | number, modified: Date | number): void;
    writeFile(path: FilePath | number, data: Bytes, options?: WriteOptions): void;
  }

  type PromisedOperations = {
    [Name in keyof FileOperations]: (
      ...values: Parameters<FileOperations[Name]>
    ) => Promise<ReturnType<FileOperations[Name]>>;
  };

  interface FilePromises extends PromisedOperations, Untyped<"open" | "opendir"> {
    readonly constants: Readonly<Record<string, number>>;
    readFile(path: FilePath, options: WithEncoding): Promise<string>;
    readFile(path: FilePath): Promise<Buffer>;
    readdir(
      path: FilePath,
      options: { withFileTypes: true; recursive?: boolean },
    ): Promise<Dirent[]>;
    readdir(path: FilePath, options?: "utf8" | { recursive?: boolean }): Promise<string[]>;
  }

  type SynchronousOperations = {
    [Name in keyof FileOperations as `${Name}Sync`]: FileOperations[Name];
  };
  type DescriptorOperation =
    "open" | "opendir" | "close" | "fdatasync" | "fstat" | "fsync" | "ftruncate" | "read" | "write";

  interface FileSystem
    extends
      SynchronousOperations,
      Untyped<keyof FileOperations | "readFile" | "readdir" | "exists">,
      Untyped<
        DescriptorOperation | `${DescriptorOperation}Sync` | `create${"Read" | "Write"}Stream`
      > {
    readonly promises: FilePromises;
    readonly constants: FilePromises["constants"];
    readonly Dirent: abstract new () => Dirent;
    readonly Stats: abstract new () => Stats;
    existsSync(path: FilePath): boolean;
    readFileSync(path: FilePath | number, options: WithEncoding): string;
    readFileSync(path: FilePath | number): Buffer;
    readdirSync(path: FilePath, options: { withFileTypes: true; recursive?: boolean }): Dirent[];
    readdirSync(path: FilePath, options?: "utf8" | { recursive?: boolean }): string[];
  }

  type ParsedPath = Record<"root" | "dir" | "base" | "ext" | "name", string>;

  interface Path extends Record<
    "dirname" | "extname" | "normalize" | "toNamespacedPath",
    (path: string) => string
  > {
    readonly sep: "/";
    readonly delimiter: ":";
    readonly posix: Path;
    basename(path: string, suffix?: string): string;
    format(parts: Partial<ParsedPath>): string;
    isAbsolute(path: string): boolean;
    join(...paths: string[]): string;
    parse(path: string): ParsedPath;
    relative(from: string, to: string): string;
    resolve(...paths: string[]): string;
  }
}
