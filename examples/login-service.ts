// A login service that limits requests by address, and lets a confidential rule judge each attempt.
// With `make run PORT=6400` going: REDIS_URL=redis://127.0.0.1:6400 npx tsx examples/login-service.ts

import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { createClient } from "redis";
import { createDecider, createLimiter, modules, rateLimit } from "redis-weir";
import { defineKeys, group, password, secret } from "redis-weir/keys";

const MAX_BODY = 4096;

const client = createClient({ url: process.env.REDIS_URL, modules });
client.on("error", (error: Error) => console.error(`Redis: ${error.message}`));
await client.connect();

const user = group({ password: password(), home: secret() }).by({ name: "string" }, { tag: true });
const keys = defineKeys({ prefix: "shop" }, { user }).bind(client);
await keys.user({ name: "ada" }).password.set("correct horse");
await keys.user({ name: "ada" }).home.set("NO");

// Three tries from home, and one from anywhere else. A strict rule fails on a missing secret unless it gives a
// default. This one does, so that an unknown name is answered as a known one is.
const isHome = { "===": [{ var: "country" }, { var: ["home", null] }] };
const rule = { "<=": [{ var: "tries" }, { if: [isHome, 3, 1] }] };
await client.rules.put("login", rule, { confidential: true, strict: true });

const judge = createDecider<{ country: string }>({ client, rule: "login", whenUnavailable: "deny" });
const admit = rateLimit(
  createLimiter({
    client,
    prefix: "address:",
    capacity: 20,
    degradeRate: 1,
    interval: "10s",
    whenUnavailable: "allow",
  }),
);

async function logIn(request: IncomingMessage): Promise<number> {
  if (request.method !== "POST" || !(Number(request.headers["content-length"]) <= MAX_BODY)) return 400;
  const form = new URLSearchParams(await text(request));
  const account = keys.user({ name: form.get("name") ?? "" });
  const tries = `${account.password.key}:tries`;
  // A real service would take the country from its proxy, not from the caller.
  const decision = await judge.decide(
    { country: form.get("country") ?? "" },
    {
      bumps: { tries: { key: tries, degradeRate: 1, interval: "10min" } },
      secrets: { home: account.home.key },
      commit: "ifTrue",
    },
  );
  if (!decision.allowed) return decision.status === "unavailable" ? 503 : 429;
  if (!(await account.password.verify(form.get("password") ?? ""))) return 401;
  await client.dc.decr(tries);
  return 204;
}

const server = createServer(async (request, response) => {
  try {
    if (await admit(request, response)) response.writeHead(await logIn(request)).end();
  } catch (error) {
    console.error(error);
    response.writeHead(500).end();
  }
});
server.listen(Number(process.env.PORT ?? 0), "127.0.0.1", () =>
  console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`),
);
