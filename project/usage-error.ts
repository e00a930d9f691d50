/** A wrong command line or option. Thrown from anywhere, it ends a command with status 2. */
export class UsageError extends Error {
  override readonly name: string = "UsageError";
  readonly suggestion: string | null;

  constructor(message: string, suggestion: string | null = null) {
    super(message);
    this.suggestion = suggestion;
  }
}
