export const exitStatus = {
  success: 0,
  /** The program, a test or a check failed. */
  failure: 1,
  /** The command line or a config is wrong. */
  usage: 2,
} as const;

/** A wrong command line. Thrown from anywhere, it ends the command with status 2. */
export class UsageError extends Error {
  override readonly name: string = "UsageError";
  readonly suggestion: string | null;

  constructor(message: string, suggestion: string | null = null) {
    super(message);
    this.suggestion = suggestion;
  }
}
