import type * as Ast from "../../compiler/syntax/ast.js";
import { describeExpression, firstKeyOf as firstKeyOfPattern } from "../engine/positions.js";
import type { Node } from "./tree.js";

// A prepared node has all that the shared descriptions read of a checked one.

export const describe = (node: Node): string => describeExpression(node as unknown as Ast.Node);

export const firstKeyOf = (node: Node<"ObjectPattern">): string | null =>
  firstKeyOfPattern(node as unknown as Ast.ObjectPattern);
