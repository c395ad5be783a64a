// redis-weir/engine
export * from "./engine/index.js";
export { createMemoryGuard } from "./memory/guard.js";
