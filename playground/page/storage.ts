// Workspaces in the browser's storage and in links. Either may hold anything, so both are checked.

import { compatFeatures } from "../../compiler/options.js";
import { presetNames } from "../../project/options/presets.js";
import { modes } from "../../runtime/realm/settings.js";
import type { File, Workspace } from "../messages.js";

/** What was there before an example or a link took its place is `earlier`. */
type Slot = "current" | "earlier";

const linkStart = "#program=";
const largestLink = 2 ** 20;

export const isFileName = (name: string): boolean => /^[\w-]{1,40}\.[jt]sx?$/.test(name);

export const workspaceOf = (written: unknown): Workspace | null => {
  const { files, mode, preset, compat } = Object(written);
  const isFile = (file: Partial<File> | null): boolean =>
    typeof file?.text === "string" && typeof file.name === "string" && isFileName(file.name);
  if (!Array.isArray(files) || files.length === 0 || !files.every(isFile)) return null;
  return {
    // The editor has one kind of line end, and the compiler's offsets have to be its own.
    files: files.map(({ name, text }: File) => ({ name, text: text.replace(/\r\n?/g, "\n") })),
    mode: modes.find((name) => name === mode) ?? "bytecode",
    preset: presetNames.find((name) => name === preset) ?? "",
    compat: compatFeatures.filter((name) => Array.isArray(compat) && compat.includes(name)),
  };
};

export const load = (slot: Slot): Workspace | null => {
  try {
    return workspaceOf(JSON.parse(localStorage.getItem(`goccia-playground-${slot}`) ?? "null"));
  } catch {
    return null;
  }
};

/** False if the browser keeps nothing, or is full. */
export const save = (slot: Slot, workspace: Workspace): boolean => {
  try {
    localStorage.setItem(`goccia-playground-${slot}`, JSON.stringify(workspace));
    return true;
  } catch {
    return false;
  }
};

export const fragmentOf = async (workspace: Workspace): Promise<string> => {
  const packed = new Blob([JSON.stringify(workspace)])
    .stream()
    .pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return linkStart + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
};

export const isLink = (fragment: string): boolean => fragment.startsWith(linkStart);

export const workspaceIn = async (fragment: string): Promise<Workspace | null> => {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform: (chunk, stream) =>
      (size += chunk.length) > largestLink ? stream.error() : stream.enqueue(chunk),
  });
  try {
    const base64 = fragment.slice(linkStart.length).replaceAll("-", "+").replaceAll("_", "/");
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    return workspaceOf(
      await new Response(
        new Blob([bytes])
          .stream()
          .pipeThrough(new DecompressionStream("deflate"))
          .pipeThrough(limit),
      ).json(),
    );
  } catch {
    return null;
  }
};
