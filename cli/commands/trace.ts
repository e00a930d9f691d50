import { decodeText } from "../../project/files/text.js";
import { printable } from "../colour.js";
import type { Execute } from "../main.js";
import { readStandardInput } from "../../project/entry.js";
import { fileNameOf, loadBundleMap, type BundleMap } from "../trace/bundle-map.js";
import { rewriteFrame, type Place } from "../trace/frames.js";
import { exitStatus } from "../exit-status.js";

const isScript = ({ url }: Place): boolean =>
  !/^(?:node|ext):/.test(url) && /\.m?js$/.test(fileNameOf(url));

/** PowerShell saves UTF-16. But a log may also hold stray bytes, which are no reason to refuse it. */
const textOf = (bytes: Buffer): string => {
  try {
    return decodeText(bytes, "<stdin>").text;
  } catch {
    return bytes.toString();
  }
};

const placesIn = (lines: readonly string[]): Place[] => {
  const places: Place[] = [];
  for (const line of lines) rewriteFrame(line, (place) => (places.push(place), null));
  return places;
};

/**
 * A deployed bundle is often renamed, to `app.3f9a.js` say. With one map, and no frame of its
 * name, the bundle is the trace's only script, if it has only one.
 */
const mapsByName = (maps: readonly BundleMap[], places: readonly Place[]) => {
  const byName = new Map(maps.flatMap((map) => map.bundleNames.map((name) => [name, map])));
  const scripts = new Set(places.filter(isScript).map(({ url }) => fileNameOf(url)));
  if (maps.length === 1 && scripts.size === 1) byName.set([...scripts][0], maps[0]);
  return byName;
};

export const execute: Execute = async (operands) => {
  const maps: BundleMap[] = [];
  for (const path of operands) maps.push(await loadBundleMap(path));
  const lines = textOf(await readStandardInput()).split(/(?<=[\r\n])/);
  const byName = mapsByName(maps, placesIn(lines));

  let count = 0;
  const translate = (place: Place): string | null => {
    const original = byName.get(fileNameOf(place.url))?.originalOf(place) ?? null;
    if (original !== null) count++;
    return original && printable(original);
  };
  process.stdout.write(lines.map((line) => rewriteFrame(line, translate)).join(""));
  if (count === 0) {
    const names = maps.map(({ bundleNames }) => `'${printable(bundleNames[0])}'`).join(" or ");
    process.stderr.write(`No frame of the trace is in the program's part of ${names}.\n`);
  }
  return exitStatus.success;
};
