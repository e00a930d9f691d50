// TypeScript knows a file by its path, and an editor by its URI.

import { URI } from "vscode-uri";
import { withForwardSlashes } from "../../project/files/paths.js";

/** A buffer that has no file counts as a `.tsx` file in the current folder. */
const bufferName = /\/<(.*)>\.tsx$/;

export const pathOf = (uri: URI): string =>
  withForwardSlashes(
    uri.scheme === "file" ? uri.fsPath : `${process.cwd()}/<${encodeURIComponent(`${uri}`)}>.tsx`,
  );

export const uriOf = (path: string): URI => {
  const [, encoded] = bufferName.exec(path) ?? [];
  return encoded === undefined ? URI.file(path) : URI.parse(decodeURIComponent(encoded));
};
