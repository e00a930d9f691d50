import type { Fs, PlatformPath } from "./node-types.js";

/** The realm's own modules, over its virtual files. */
export interface System {
  readonly fs: typeof Fs;
  readonly path: PlatformPath;
  readonly Buffer: BufferConstructor;
}

/** Each with what follows `top` in its path. A folder's ends in `/`, and comes before its content. */
export const pathsWithin = (fs: System["fs"], top: string, below = ""): string[] =>
  fs.statSync(top + below).isDirectory()
    ? [
        `${below}/`,
        ...fs.readdirSync(top + below).flatMap((name) => pathsWithin(fs, top, `${below}/${name}`)),
      ]
    : [below];
