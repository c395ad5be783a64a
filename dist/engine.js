// redis-weir/engine
export * from "./engine/index.js";
