export * from "./engine/index.js";
export type { TypedPolicy } from "./guards/definition.js";
export { createMemoryGuard, type MemoryGuard, type MemoryGuardOptions } from "./memory/guard.js";
