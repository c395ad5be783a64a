/** The base of every error that this package raises. `code` never changes between releases. */
export class WeirError extends Error {
  constructor(
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
    this.name = new.target.name;
  }
}

/** An argument, option or file is not acceptable. Nothing was changed. */
export class ValidationError extends WeirError {
  constructor(message: string, options?: ErrorOptions) {
    super("WEIR_INVALID", message, options);
  }
}

/** A value is damaged, is not encrypted, or needs a key that is not at hand. */
export class DecryptionError extends WeirError {
  constructor(message: string, options?: ErrorOptions) {
    super("WEIR_DECRYPTION", message, options);
  }
}

/** Redis could not be reached, or did not answer in time. */
export class UnavailableError extends WeirError {
  constructor(message: string, options?: ErrorOptions) {
    super("WEIR_UNAVAILABLE", message, options);
  }
}

export function messageOf(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
