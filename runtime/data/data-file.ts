/** A data or text file that is read, but not yet parsed. Plain JSON. */
export interface DataFile {
  readonly kind: "data";
  /** As messages show it. */
  readonly fileName: string;
  readonly text: string;
  /** What a text module exports under this name. */
  readonly metadata: {
    readonly kind: "text";
    readonly path: string;
    readonly fileName: string;
    readonly extension: string;
    readonly byteLength: number;
  };
  /** For an import `with { type: "json" }`, whose `default` is the whole root. */
  readonly hasDefault: boolean;
  /** The same, but only if the root has no key of that name. */
  readonly hasSpareDefault?: true;
}
