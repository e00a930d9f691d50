import { doNothing } from "../completion.js";
import type { Context, Evaluate } from "../context.js";
import type { Node } from "../tree.js";
import { peekVariable } from "../variables.js";
import { compileExpression } from "./expression.js";

/** `new.target` and `import.meta`: https://tc39.es/ecma262/#sec-meta-properties */
export const compileMetaProperty = (
  { binding }: Node<"MetaProperty">,
  context: Context,
): Evaluate =>
  binding === null ? () => context.module.linker.importMeta() : peekVariable(binding, context);

/** https://tc39.es/ecma262/#sec-import-calls */
export const compileImport = (node: Node<"ImportExpression">, context: Context): Evaluate => {
  const source = compileExpression(node.source, context);
  const options = node.options === null ? doNothing : compileExpression(node.options, context);
  return (frame) => {
    const specifier = source(frame);
    const settings = options(frame);
    frame.position = node.position;
    return context.module.linker.dynamicImport(specifier, settings);
  };
};
