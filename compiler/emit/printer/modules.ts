import type {
  ExportDefaultDeclaration,
  ExportNamedDeclaration,
  ExportSpecifier,
  ImportAttribute,
  ImportClause,
  ImportDeclaration,
  ModuleDeclaration,
  ModuleExportName,
  StringLiteral,
} from "../../syntax/ast.js";
import { printElement, printExpression } from "./expressions.js";
import type { Output } from "./output.js";
import { printStatement } from "./statements.js";

export const printModuleDeclaration = (output: Output, node: ModuleDeclaration): void => {
  switch (node.type) {
    case "ImportDeclaration":
      return printImport(output, node);
    case "ExportNamedDeclaration":
      return printNamedExport(output, node);
    case "ExportDefaultDeclaration":
      return printDefaultExport(output, node);
    case "ExportAllDeclaration":
      output.write("export * from ");
      return printSource(output, node.source, node.attributes);
  }
};

const printAttribute = (output: Output, { key, value }: ImportAttribute): void => {
  printExpression(output, key);
  output.write(": ");
  printExpression(output, value);
};

const printSource = (
  output: Output,
  source: StringLiteral,
  attributes: readonly ImportAttribute[],
): void => {
  printExpression(output, source);
  if (attributes.length > 0) {
    output.write(" with { ");
    output.list(attributes, printAttribute);
    output.write(" }");
  }
  output.write(";");
};

const printAlias = (output: Output, name: ModuleExportName, alias: ModuleExportName): void => {
  printExpression(output, name);
  if (name.type === "Identifier" && alias.type === "Identifier" && name.name === alias.name) return;
  output.write(" as ");
  printExpression(output, alias);
};

const printImportClause = (output: Output, clause: ImportClause): void => {
  if (clause.type === "ImportSpecifier") return printAlias(output, clause.imported, clause.local);
  if (clause.type === "ImportNamespaceSpecifier") output.write("* as ");
  printExpression(output, clause.local);
};

const printImport = (output: Output, node: ImportDeclaration): void => {
  const named = node.specifiers.filter(({ type }) => type === "ImportSpecifier");
  const others = node.specifiers.filter(({ type }) => type !== "ImportSpecifier");
  output.write(node.phase ? `import ${node.phase} ` : "import ");
  output.list(others, printImportClause);
  if (named.length > 0) {
    output.write(others.length > 0 ? ", { " : "{ ");
    output.list(named, printImportClause);
    output.write(" }");
  }
  if (node.specifiers.length > 0) output.write(" from ");
  printSource(output, node.source, node.attributes);
};

const printNamedExport = (output: Output, node: ExportNamedDeclaration): void => {
  output.write("export ");
  if (node.declaration !== null) return printStatement(output, node.declaration);
  const [first] = node.specifiers;
  if (first?.type === "ExportNamespaceSpecifier") {
    output.write("* as ");
    printExpression(output, first.exported);
  } else {
    output.write(first === undefined ? "{" : "{ ");
    output.list(node.specifiers as ExportSpecifier[], (_, { local, exported }) =>
      printAlias(output, local, exported),
    );
    output.write(first === undefined ? "}" : " }");
  }
  if (node.source === null) return output.write(";");
  output.write(" from ");
  printSource(output, node.source, node.attributes);
};

const printDefaultExport = (output: Output, { declaration }: ExportDefaultDeclaration): void => {
  output.write("export default ");
  if (declaration.type === "FunctionDeclaration" || declaration.type === "ClassDeclaration") {
    return printStatement(output, declaration);
  }
  output.defaultExportStart = output.offset;
  printElement(output, declaration);
  output.write(";");
};
