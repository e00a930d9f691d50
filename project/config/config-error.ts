import { UsageError } from "../usage-error.js";

export interface Place {
  readonly fileName: string;
  readonly line: number;
  readonly column: number;
  readonly sourceText: string;
}

/** Something wrong at a place in a config file or an import map. */
export class ConfigError extends UsageError {
  override readonly name = "ConfigError";
  readonly place: Place;

  constructor(place: Place, message: string, suggestion: string | null = null) {
    super(message, suggestion);
    this.place = place;
  }
}
