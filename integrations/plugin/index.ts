// `goccia/plugin`, on https://unplugin.unjs.io

import { createUnplugin, type FilterPattern, type UnpluginOptions } from "unplugin";
import { CompileError } from "../../compiler/diagnostics/compile-error.js";
import { withForwardSlashes } from "../../project/files/paths.js";
import { asJsonMark } from "../../project/modules/attributes.js";
import type { Flag } from "../../project/options/flag.js";
import { Project } from "../../project/project.js";
import { readOptions } from "../../toolchain/open-project.js";
import type { SourceOptions } from "../../toolchain/options.js";
import {
  describeFailure,
  isOwnData,
  isOwnSource,
  Translator,
} from "../../toolchain/translate/translator.js";

export type PluginOptions = SourceOptions & {
  /** Which files are Goccia. By default, each script outside `node_modules`. */
  readonly include?: FilterPattern;
  readonly exclude?: FilterPattern;
};

/** webpack would take a name with a colon for a URL, and other plugins one that ends in `.json` for theirs. */
const virtualId = (kind: "support" | "data", name: string): string =>
  `goccia-${kind}-${Buffer.from(name).toString("hex")}.mjs`;
const virtualName = /goccia-(support|data)-([\da-f]+)\.mjs$/;

const isOffered = ({ name, group }: Flag): boolean =>
  group === "Language" || ["alias", "import-map", "allow-read"].includes(name);

const createPlugin = (options: PluginOptions = {}): UnpluginOptions => {
  const line = readOptions(
    { name: "The plugin", isOffered, ownOptions: ["include", "exclude"] },
    options,
  );
  const { include, exclude } = options;
  const open = (): Translator =>
    new Translator(new Project({ ...line, command: "build", operands: [] }), (name) =>
      virtualId("support", name),
    );
  let translator = open();

  return {
    name: "goccia",
    enforce: "pre",
    esbuild: { loader: "js" },
    // What it knows of other files may be out of date.
    buildStart: () => void (translator = open()),
    watchChange: () => void (translator = open()),

    resolveId: { filter: { id: virtualName }, handler: (id) => `\0${virtualName.exec(id)![0]}` },

    load: {
      filter: { id: virtualName },
      handler(id) {
        const [, kind, hex] = virtualName.exec(id)!;
        const name = Buffer.from(hex, "hex").toString();
        if (kind === "support") return translator.support(name);
        this.addWatchFile(name.replace(asJsonMark, ""));
        return translator.data(name);
      },
    },

    transform: {
      filter: { id: { include: include ?? /\.m?[jt]sx?$/, exclude } },
      handler(text, id) {
        if (id.startsWith("\0") || virtualName.test(id) || !isOwnSource(id)) return null;
        try {
          const specifierOf = (target: string): string =>
            isOwnData(target) ? virtualId("data", target) : withForwardSlashes(target);
          const { code, map } = translator.source(id, text, id, specifierOf);
          return { code, map: JSON.stringify(map) };
        } catch (error) {
          const loc =
            error instanceof CompileError
              ? { file: id, line: error.line, column: error.column - 1 }
              : undefined;
          this.error({ message: describeFailure(error), id, loc });
          return "";
        }
      },
    },
  };
};

const plugin = createUnplugin<PluginOptions | undefined, false>(createPlugin);

export const esbuild: typeof plugin.esbuild = plugin.esbuild;
export const rollup: typeof plugin.rollup = plugin.rollup;
export const vite: typeof plugin.vite = plugin.vite;
export const webpack: typeof plugin.webpack = plugin.webpack;
