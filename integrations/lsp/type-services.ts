// What TypeScript answers through the projection. Whatever changes a text, or could name a piece
// of the projection, is left to the service of our own.

import type {
  LanguageServiceContext,
  LanguageServicePlugin,
  LocationLink,
} from "@volar/language-service";
import type typescript from "typescript";
import { create, type Provide } from "volar-service-typescript";
import { URI } from "vscode-uri";
import { dataFileDeclaredBy } from "../../toolchain/projection/data-names.js";
import { isGeneratedName } from "../../toolchain/projection/names.js";
import type { TypeScript } from "../../toolchain/typescript/shipped.js";
import { pathOf, uriOf } from "./paths.js";

export const typeServiceOf = (context: LanguageServiceContext): typescript.LanguageService =>
  context.inject<Provide, "typescript/languageService">("typescript/languageService")!;

const fileStart = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/** A data file's declarations exist nowhere. */
const toRealFile = (link: LocationLink): LocationLink => {
  const data = link.targetUri.startsWith("file:")
    ? dataFileDeclaredBy(pathOf(URI.parse(link.targetUri)))
    : null;
  return data === null
    ? link
    : {
        ...link,
        targetUri: `${uriOf(data)}`,
        targetRange: fileStart,
        targetSelectionRange: fileStart,
      };
};

export const createTypeServices = (library: TypeScript): LanguageServicePlugin[] => {
  const [semantic] = create(library);
  const { completionProvider, signatureHelpProvider } = semantic.capabilities;
  const plugin: LanguageServicePlugin = {
    name: "typescript",
    capabilities: {
      completionProvider,
      signatureHelpProvider,
      hoverProvider: true,
      definitionProvider: true,
      typeDefinitionProvider: true,
      implementationProvider: true,
      referencesProvider: true,
      documentHighlightProvider: true,
    },
    create(context) {
      const all = semantic.create(context);
      return {
        ...all,
        provideDiagnostics: undefined,
        provideCodeActions: undefined,
        provideRenameEdits: undefined,
        provideRenameRange: undefined,
        async provideCompletionItems(...request) {
          const list = await all.provideCompletionItems!(...request);
          return (
            list && { ...list, items: list.items.filter(({ label }) => !isGeneratedName(label)) }
          );
        },
        provideDefinition: async (...request) =>
          (await all.provideDefinition!(...request))?.map(toRealFile),
      };
    },
  };
  return [plugin];
};
