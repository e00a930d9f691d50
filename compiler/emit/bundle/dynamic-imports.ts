import type { ModuleRequest } from "../../modules/record.js";
import type { Expression, ImportExpression, ObjectProperty } from "../../syntax/ast.js";
import { keyName } from "../../syntax/keys.js";

const fixedText = (node: Expression): string | null => {
  if (node.type === "StringLiteral") return node.value;
  const isPlainTemplate = node.type === "TemplateLiteral" && node.expressions.length === 0;
  return isPlainTemplate ? node.quasis[0].value.cooked : null;
};

const fixedProperties = (node: Expression | null | undefined): Map<string, Expression> =>
  new Map(
    (node?.type === "ObjectExpression" ? node.properties : [])
      .filter((member): member is ObjectProperty => member.type === "ObjectProperty")
      .map((property) => [keyName(property) ?? "", property.value]),
  );

/** The specifiers among which an `import()` chooses, or null if one is known only at run time. */
export const fixedSpecifiers = (source: Expression): Expression[] | null => {
  if (source.type !== "ConditionalExpression") return fixedText(source) === null ? null : [source];
  const consequent = fixedSpecifiers(source.consequent);
  const alternate = fixedSpecifiers(source.alternate);
  return consequent && alternate && [...consequent, ...alternate];
};

/** What an `import()` asks for when it chooses this one of its `fixedSpecifiers`. */
export const requestOf = (specifier: Expression, { options }: ImportExpression): ModuleRequest => {
  const attributes = [...fixedProperties(fixedProperties(options).get("with"))].flatMap(
    ([key, value]) => (value.type === "StringLiteral" ? [[key, value.value]] : []),
  );
  return {
    specifier: fixedText(specifier) ?? "",
    attributes: Object.fromEntries(attributes),
    start: specifier.start,
    end: specifier.end,
  };
};
