// Goccia's own syntax, as nodes in Prettier's tree. Each passes for a standard node, so that
// Prettier lays out, parenthesises and attaches comments around it by its own rules.

export type Form =
  /** A subject and its clauses. */
  | { readonly kind: "match" }
  | { readonly kind: "clauses" }
  /** A pattern and a value, or only the value of `default`. */
  | { readonly kind: "clause" }
  | { readonly kind: "is" }
  /** A loop's or a `catch`'s variable, and its pattern. */
  | { readonly kind: "filter"; readonly name: string }
  | { readonly kind: "attribute"; readonly name: string }
  | { readonly kind: "word"; readonly text: string }
  | { readonly kind: "prefixed"; readonly prefix: string }
  | { readonly kind: "relational"; readonly operator: string }
  | { readonly kind: "guard" }
  | { readonly kind: "not" }
  | { readonly kind: "and" | "or" }
  /** A pattern with `as name` and `if (test)` after it. */
  | { readonly kind: "qualified" }
  | { readonly kind: "property"; readonly computed: boolean }
  | {
      readonly kind: "object" | "array" | "extractor";
      readonly holes: readonly number[];
      readonly hasRest: boolean;
    };

export interface TreeNode {
  type: string;
  goccia?: Form;
  elements?: TreeNode[];
  operator?: string;
  start?: number;
  end?: number;
  range?: [number, number];
  comments?: { leading?: boolean; trailing?: boolean; printed?: boolean; type: string }[];
  [field: string]: unknown;
}

export const spanOf = ({ range, start = 0, end = 0 }: TreeNode): [number, number] =>
  range ?? [start, end];
