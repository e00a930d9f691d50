import { examine } from "../../dist/compiler/check.js";
import { SourceFile } from "../../dist/compiler/diagnostics/source-file.js";
import { compatFeatures, defaultLanguageOptions } from "../../dist/compiler/options.js";
import { parse } from "../../dist/compiler/parse.js";

export const examineText = (text, { fileName = "main.js", compat = [], ...options } = {}) =>
  examine(new SourceFile(fileName, text), {
    ...defaultLanguageOptions,
    compat: compat === "all" ? compatFeatures : compat,
    ...options,
  });

export const codesOf = (text, options) =>
  examineText(text, options)
    .diagnostics.toSorted((first, second) => first.start - second.start)
    .map(({ code }) => code);

const layout = new Set(["start", "end", "loc", "extra", "declaredType", "shorthand"]);

/** A tree without what only tells how its text was written. */
export const shapeOf = (node) =>
  JSON.parse(
    JSON.stringify(node, function (key, value) {
      const isAnnotation = key === "optional" && !this.type.startsWith("Optional");
      return layout.has(key) || isAnnotation ? undefined : value;
    }),
  );

export const treeOf = (text, fileName) => shapeOf(parse(text, { fileName }).program.body);
