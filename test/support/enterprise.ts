import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { MODULE, scratch, startRedis } from "./redis.js";

/** Starts a server whose module takes it for one shard of a Redis Enterprise database. */
export function enterpriseShard(env = {}) {
  const module = join(scratch(), "sharded.so");
  execFileSync("cc", ["-shared", "-fPIC", "-o", module, "test/support/sharded.c", "-ldl"]);
  return startRedis({ module, env: { SHARDED_MODULE: MODULE, ...env } });
}
