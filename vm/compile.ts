// The half of the bytecode backend that runs outside the realm.

import { nestedTooDeeply } from "../compiler/diagnostics/catalogue/syntax.js";
import { CompileError } from "../compiler/diagnostics/compile-error.js";
import type { CheckedModule } from "../compiler/module.js";
import { undefinedRegister, type Bytecode } from "./bytecode.js";
import { Builder, noParameters } from "./generate/builder.js";
import { ModuleBuilder } from "./generate/module-builder.js";
import { enterScope } from "./generate/scopes.js";
import { compileStatements } from "./generate/statements.js";
import * as op from "./opcodes.js";
import { writePayload } from "./payload.js";

const generate = ({ file, program, record }: CheckedModule): Bytecode => {
  const module = new ModuleBuilder(file.text);
  const code = new Builder(module, null, {
    name: "",
    kind: "module",
    isAsync: record.hasTopLevelAwait,
    isGenerator: false,
    start: program.start,
    end: program.end,
  });
  enterScope(code, program.scope);
  compileStatements(code, program.body);
  code.emit(op.Return, undefinedRegister);
  code.finish(noParameters);
  return module.finish(file.lineStarts);
};

/** The module's tree must be lowered already. */
export const generateBytecode = (module: CheckedModule): Bytecode => {
  try {
    return generate(module);
  } catch (error) {
    // A long chain of operators is a deep tree, although the parser saw no nesting in it.
    if (!(error instanceof RangeError)) throw error;
    throw new CompileError(module.file, [nestedTooDeeply(module.program)]);
  }
};

/** The payload that the backend instantiates. */
export const compileModule = (module: CheckedModule): string =>
  writePayload(generateBytecode(module));
