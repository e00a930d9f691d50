import type { Diagnostic } from "../../diagnostics/diagnostic.js";

/** Ends a parse, or a guess within one. It is no `Error`, so that it costs no stack trace. */
export class ParseFailure {
  readonly diagnostic: Diagnostic;
  /** Set once every reading of the statement has failed, so that none around it tries again. */
  final = false;

  constructor(diagnostic: Diagnostic) {
    this.diagnostic = diagnostic;
  }
}
