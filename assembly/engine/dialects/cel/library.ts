// Everything that a rule may call.

export function declareLibrary(): void {}
