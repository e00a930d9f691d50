import { basename } from "node:path";
import type { Settings } from "../../project/options/settings.js";
import type { OutputFile } from "./product.js";

const mapComment = (url: string): string => `//# sourceMappingURL=${url}\n`;

/** A JavaScript file, and its map where `--source-map` puts it. */
export const filesWithMap = (
  outputPath: string | null,
  code: string,
  createMap: () => object,
  settings: Settings,
): OutputFile[] => {
  const file = { path: outputPath, executable: code.startsWith("#!") };
  const isMapWanted =
    outputPath === null ? settings.sourceMap === "inline" : settings.sourceMap !== "none";
  if (!isMapWanted) return [{ ...file, content: code }];

  const name = basename(outputPath ?? "bundle.mjs");
  const map = JSON.stringify({ ...createMap(), file: name });
  if (settings.sourceMap === "inline") {
    const url = `data:application/json;base64,${Buffer.from(map).toString("base64")}`;
    return [{ ...file, content: code + mapComment(url) }];
  }
  const url = encodeURIComponent(`${name}.map`).replace(
    /['*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  const mapFile = { path: `${outputPath}.map`, content: `${map}\n` };
  return [{ ...file, content: code + mapComment(url) }, mapFile];
};
