import { beforeEach } from "vitest";
import { policyWith, putPolicy } from "./policies.js";
import { commandServer } from "./redis.js";

export const many = (count, make) => Array.from({ length: count }, (_, i) => make(i));
export const named = (count, make) => Object.fromEntries(many(count, (i) => [`n${i}`, make(i)]));

/** A server with a fixed clock, and calls to its policy `p`. An input that is a string is sent as it is. */
export function policyServer() {
  const redis = commandServer();
  beforeEach(() => redis.clock(0));
  const put = (parts, confidential = false) => putPolicy(redis, "p", policyWith(parts), confidential);
  const check = (input = {}, ...options) =>
    redis.call("REDISRULE.CHECK", "p", typeof input === "string" ? input : { id: "a", ...input }, ...options);
  const seen = async (input, ...options) => JSON.parse((await check(input, "WITHVALUES", ...options))[4]).s;
  const keys = async () => (await redis.run("KEYS p:*")).sort();
  return { redis, put, check, seen, keys };
}
