import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { SourceMapConsumer, type RawSourceMap } from "source-map";
import { attempt, FileError } from "../../project/files/file-error.js";
import { displayPath } from "../../project/files/paths.js";
import type { Place } from "./frames.js";

const decodeUrl = (text: string): string => {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
};

/** The last segment of a URL or a path. */
export const fileNameOf = (url: string): string => {
  const path = /^[a-z][\w+.-]+:\/\//i.test(url) ? decodeUrl(url.replace(/[?#].*$/s, "")) : url;
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
};

/** `path` names a map, or a bundle that holds its map or says where it is. */
const readMap = (path: string): { text: string; mapPath: string } => {
  const read = (file: string): string =>
    attempt("read", file, () => readFileSync(file, "utf8")).replace(/^\uFEFF/, "");
  const text = read(path);
  const url = /\n\/\/# sourceMappingURL=(\S+)\s*$/.exec(text)?.[1];
  if (url === undefined) return { text, mapPath: path };
  if (url.startsWith("data:")) {
    return {
      text: Buffer.from(url.slice(url.indexOf(",") + 1), "base64").toString(),
      mapPath: path,
    };
  }
  const mapPath = resolve(dirname(path), decodeUrl(url));
  return { text: read(mapPath), mapPath };
};

export interface BundleMap {
  /** The names that the bundle may have in a trace. */
  readonly bundleNames: readonly string[];
  /** Null for a place in code that no source holds. */
  originalOf(place: Place): string | null;
}

export const loadBundleMap = async (path: string): Promise<BundleMap> => {
  const { text, mapPath } = readMap(path);
  let map: RawSourceMap;
  let consumer: SourceMapConsumer;
  try {
    map = JSON.parse(text);
    consumer = await new SourceMapConsumer(map);
    // The mappings are read on first use.
    consumer.originalPositionFor({ line: 1, column: 0 });
  } catch {
    const suggestion = "Name the .map file that goccia build wrote beside the bundle";
    throw new FileError("unreadable", mapPath, "it is not a valid source map", suggestion);
  }

  return {
    bundleNames: [basename(path).replace(/\.map$/, ""), basename(map.file ?? "")],
    originalOf({ line, column }) {
      if (line < 1) return null;
      const found = consumer.originalPositionFor({ line, column: Math.max(column - 1, 0) });
      if (found.source === null || found.column === null) return null;
      const source = /^[a-z][\w+.-]+:\/\//i.test(found.source)
        ? found.source
        : displayPath(resolve(dirname(mapPath), decodeUrl(found.source)));
      return `${source}:${found.line}:${found.column + 1}`;
    },
  };
};
