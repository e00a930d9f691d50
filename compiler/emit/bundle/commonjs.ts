// CommonJS in a bundle: a function that runs the module once, and copies of its exports for importers.

import { factoryOf } from "../../modules/commonjs.js";
import type { GraphModule } from "../../modules/graph.js";
import type {
  CallExpression,
  Expression,
  FunctionExpression,
  Identifier,
  Node,
  Statement,
} from "../../syntax/ast.js";
import * as build from "../../syntax/builders.js";
import { placeOf } from "../imports.js";
import { isIdentifierName, quote } from "../printer/literals.js";
import { substitute } from "../substitute.js";
import type { BundleContext } from "./context.js";
import { requiredExport } from "./members.js";
import type { ModuleRewriter } from "./references.js";

const hostRequire = ({ plan, names, variables, helpers }: BundleContext): string => {
  if (!plan.requiresFromHost) return helpers.forModules("failedRequire");
  return variables.constant("host require", "require", () => {
    const create = names.fresh("createRequire");
    variables.declare(`import { createRequire as ${create} } from "node:module";`);
    return `${create}(import.meta.url)`;
  });
};

const suppliedValue = (parameter: string, context: BundleContext): string => {
  if (parameter === "require") return hostRequire(context);
  const [member, fallback] =
    parameter === "__filename" ? ["filename", "/index.js"] : ["dirname", "/"];
  return context.plan.requiresFromHost ? `import.meta.${member}` : quote(fallback);
};

/** Declares the module's loader. Its factory gets only those of Node's parameters that it still uses. */
export const loaderStatement = (rewriter: ModuleRewriter, context: BundleContext): Statement => {
  const written = factoryOf(rewriter.checked);
  const factory = substitute(written, rewriter);
  const [exports, require, module, ...paths] = written.params as Identifier[];
  const replaced = rewriter.replacedRequires;
  const supplied = [require, ...paths].filter(
    ({ name, binding }) => (binding?.references.length ?? 0) > (name === "require" ? replaced : 0),
  );
  const at = { start: 0, end: 0 };
  const text = (code: string): Expression => build.identifier(at, code);
  const expression: FunctionExpression = {
    ...factory,
    type: "FunctionExpression",
    params: [exports, module, ...supplied],
  };
  const loader = build.call(at, text(context.helpers.forModules("commonJs")), [
    expression,
    ...supplied.map(({ name }) => text(suppliedValue(name, context))),
  ]);
  return build.variable(at, "const", context.variables.loaderOf(rewriter.module), loader);
};

const requiredValue = (
  module: GraphModule,
  { plan, variables, helpers }: BundleContext,
): string => {
  const { id, kind, exports } = module.linked;
  const namespace = (): string => variables.valueOf({ moduleId: id, bindingName: null });
  if (kind === "external") return `${helpers.forModules("requireExternal")}(${namespace()})`;
  const whole = requiredExport(plan.graph, id);
  if (whole !== null) return variables.valueOf(whole);
  const has = (name: string): boolean => exports.some(({ exportName }) => exportName === name);
  return has("default") && !has("__esModule") ? variables.markedNamespaceOf(module) : namespace();
};

/** What takes the place of a `require` with a fixed specifier; null if it is left to the host. */
export const rewriteRequire = (call: CallExpression, context: BundleContext): Expression | null => {
  const { plan, variables, helpers } = context;
  const id = plan.requireTargets.get(call);
  if (typeof id !== "string") return null;
  const module = plan.graph.get(id);
  const { kind } = module.linked;
  if (kind === "external" && plan.requiresFromHost) return null;
  const text = (code: string): Expression => build.identifier(placeOf(call.callee as Node), code);
  if (kind === "commonjs") return build.call(call, text(variables.loaderOf(module)), []);
  const value = text(requiredValue(module, context));
  if (!plan.wrapped.has(id)) return value;
  const operands = [text(variables.recordOf(module)), call.arguments[0]];
  return build.sequence(call, [
    build.call(call, text(helpers.forModules("requireWrapped")), operands),
    value,
  ]);
};

/** Runs the module for its importers. As in Node, each export is read once. Call it after all rewriting. */
export const evaluationStatements = (module: GraphModule, context: BundleContext): string[] => {
  const { plan, variables, helpers } = context;
  const { id, isOpen } = module.linked;
  const load = `${variables.loaderOf(module)}()`;
  const used = [...variables.usedOf(id)];
  if (used.length === 0) return [`${load};`];
  const exports = variables.exportsOf(module);
  // A wrapped module's variables stand outside its function.
  const keyword = plan.wrapped.has(id) ? "" : "const ";
  if (plan.wrapped.has(id)) variables.declare(`let ${exports};`, id);
  const copies = used.flatMap(([name, variable]) => {
    if (name === null)
      return isOpen ? [`${helpers.forModules("fillNamespace")}(${variable}, ${exports});`] : [];
    const member =
      name === "default" ? "" : isIdentifierName(name) ? `?.${name}` : `?.[${quote(name)}]`;
    return [`${keyword}${variable} = ${exports}${member};`];
  });
  return [`${keyword}${exports} = ${load};`, ...copies];
};
