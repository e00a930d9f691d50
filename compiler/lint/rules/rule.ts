import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { CheckedModule } from "../../module.js";
import type { Node, NodeType } from "../../syntax/ast.js";

/** What a program can count on besides the language. */
export interface Environment {
  /** The globals that its host supplies. */
  readonly globals: readonly string[];
  readonly functionConstructor: boolean;
}

export interface RuleContext extends Environment {
  readonly module: CheckedModule;
  report(diagnostic: Diagnostic): void;
}

/** All rules share one walk over the tree. */
export interface Watch {
  readonly types: readonly NodeType[];
  visit(node: Node): void;
  /** After the walk. */
  finish?(): void;
}

/** Gives null for a module that cannot break the rule. */
export type Rule = (context: RuleContext) => Watch | null;
