// Compiled, never run: each marked line must be refused.

import type { ThrottlerStorage } from "@nestjs/throttler";
import express from "express";
import type { Store } from "express-rate-limit";
import Fastify from "fastify";
import { createClient } from "redis";
import { createGuard, definePolicy, guardMiddleware } from "redis-weir";
import { createExpressStore } from "redis-weir/express-rate-limit";
import { guardHook } from "redis-weir/fastify";
import { guardRequests } from "redis-weir/fetch";
import { createNestStorage } from "redis-weir/nest";
import { expectTypeOf } from "vitest";

const client = createClient();
createExpressStore({ client, prefix: "" }) satisfies Store;
createNestStorage({ client, prefix: "", whenUnavailable: "deny" }) satisfies ThrottlerStorage;
// @ts-expect-error: there is no default for an outage
createNestStorage({ client, prefix: "" });

const definition = definePolicy({
  policy: 1,
  input: { ip: "ip" },
  subjects: { ip: { by: "ip", track: { tries: { count: true, within: "1h", reset_on: "success" } } } },
  default: "allow",
});
const guard = createGuard({ client, policy: "login", definition, whenUnavailable: "deny" });
const input = () => ({ ip: "::1" });

const admit = guardMiddleware(guard, { input, pass: ["allow"], event: "success" });
express().use(admit, (request) => expectTypeOf(admit.verdictOf(request).action).toEqualTypeOf<"allow" | "deny">());
Fastify().addHook("onRequest", guardHook(guard, { input: ({ ip }) => ({ ip }), pass: ["allow"] }));
const { verdict } = await guardRequests(guard, { input, pass: ["allow"] })(new Request(""));
expectTypeOf(verdict.action).toEqualTypeOf<"allow" | "deny">();
// @ts-expect-error: no such action
guardMiddleware(guard, { input, pass: ["alow"] });
// @ts-expect-error: no such event
guardHook(guard, { input, pass: ["allow"], event: "sucess" });
// @ts-expect-error: not the policy's input
guardRequests(guard, { input: () => ({ ip: 1 }), pass: ["allow"] });
// @ts-expect-error: nothing passes by default
guardMiddleware(guard, { input });
