// One entry as a .gbc file.

import { dirname, relative } from "node:path";
import { withForwardSlashes } from "../../project/files/paths.js";
import { relocate } from "../../vm/file/archive.js";
import { writeArchive } from "../bytecode/container.js";
import { pack } from "../bytecode/pack.js";
import type { BundleRequest } from "./bundle-files.js";
import type { Product } from "./product.js";

export const bytecodeFile = ({ project, entry, outputPath, onLookUp }: BundleRequest): Product => {
  const host = project.createHost(entry.id, { sources: { [entry.id]: entry.source }, onLookUp });
  const archive = pack(host, entry.id);
  // The file must not depend on where it was built.
  const fromEntry = (id: string): string => withForwardSlashes(relative(dirname(entry.id), id));
  const content = writeArchive(relocate(archive, fromEntry, () => ""));
  const inputIds = archive.modules.map(({ id }) => id);
  return { files: [{ path: outputPath, content }], inputIds, warnings: [] };
};
