// A source as Volar sees it: its own text, for our features, and within that its projection.

import type {
  CodeMapping,
  IScriptSnapshot,
  LanguagePlugin,
  VirtualCode,
} from "@volar/language-service";
import type {} from "@volar/typescript";
import type { URI } from "vscode-uri";
import { extensionOf, isSourceFile } from "../../project/files/extensions.js";
import type { Copy } from "../../toolchain/projection/code.js";
import { projectToTypeScript, type Projection } from "../../toolchain/projection/projection.js";
import { isInPackage } from "../../toolchain/typescript/projected-files.js";
import type { TypeScript } from "../../toolchain/typescript/shipped.js";
import { isDeclaration } from "../typescript/plan.js";
import { pathOf } from "./paths.js";

export const ownLanguage = "goccia";

export interface SourceCode extends VirtualCode {
  readonly path: string;
  readonly text: string;
  readonly projection: Projection;
  readonly embeddedCodes: [VirtualCode];
}

/** In `{ const b }`, one word is copied both as a key and as a variable. */
export const isShorthandKey = ({ shorthand }: Copy): boolean => shorthand?.prefix === "";

/** Where a piece is copied twice, only one copy answers a hover or a completion. */
const mappingsOf = ({ copies }: Projection): CodeMapping[] => {
  const answered = new Set<string>();
  return copies.map((piece) => {
    const { start, end, generatedStart } = piece;
    const answers = !isShorthandKey(piece) && answered.size < answered.add(`${start} ${end}`).size;
    const data = { navigation: true, structure: true, semantic: answers, completion: answers };
    return {
      sourceOffsets: [start],
      generatedOffsets: [generatedStart],
      lengths: [end - start],
      data,
    };
  });
};

const dialectOf = (path: string) => {
  const isTyped = /ts/.test(extensionOf(path));
  return isTyped && !path.endsWith("x")
    ? ({ languageId: "typescript", kind: "TS" } as const)
    : ({
        languageId: isTyped ? "typescriptreact" : "javascriptreact",
        kind: isTyped ? "TSX" : "JSX",
      } as const);
};

export const createLanguagePlugin = (library: TypeScript): LanguagePlugin<URI, SourceCode> => ({
  getLanguageId: () => undefined,

  createVirtualCode(uri, _languageId, snapshot: IScriptSnapshot) {
    const path = pathOf(uri);
    if (!isSourceFile(path) || isDeclaration(path) || isInPackage(path)) return undefined;
    const text = snapshot.getText(0, snapshot.getLength());
    const projection = projectToTypeScript(text, path);
    const projected: VirtualCode = {
      id: "projection",
      languageId: dialectOf(path).languageId,
      snapshot: library.ScriptSnapshot.fromString(projection.text),
      mappings: mappingsOf(projection),
    };
    const data = { verification: true, navigation: true, format: true };
    const mappings = [{ sourceOffsets: [0], generatedOffsets: [0], lengths: [text.length], data }];
    return {
      id: "source",
      languageId: ownLanguage,
      snapshot,
      mappings,
      embeddedCodes: [projected],
      path,
      text,
      projection,
    };
  },

  typescript: {
    extraFileExtensions: [],
    getServiceScript(root) {
      const { path, embeddedCodes } = root as SourceCode;
      const scriptKind = library.ScriptKind[dialectOf(path).kind];
      return { code: embeddedCodes[0], extension: extensionOf(path), scriptKind };
    },
  },
});
