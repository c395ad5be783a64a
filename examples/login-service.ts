// A login service, guarded by policies/login.yaml. With `make run PORT=6400` going:
//   export REDIS_URL=redis://127.0.0.1:6400
//   node bin/weir.js policy push login examples/policies/login.yaml
//   PORT=8080 npx tsx examples/login-service.ts
//   curl -i -d 'name=ada&password=correct horse' 127.0.0.1:8080

import { createServer, type IncomingMessage, type OutgoingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { createClient } from "redis";
import { createGuard } from "redis-weir";
import { defineKeys, group, password } from "redis-weir/keys";

const MAX_BODY = 4096;
const MAX_NAME = 100;

const client = createClient({ url: process.env.REDIS_URL });
client.on("error", (error: Error) => console.error(`Redis: ${error.message}`));
await client.connect();

const user = group({ password: password() }).by({ name: "string" });
const accounts = defineKeys({ prefix: "shop" }, { user }).bind(client);
await accounts.user({ name: "ada" }).password.set("correct horse");

const login = createGuard({ client, policy: "login", whenUnavailable: "deny", deadline: "1s" });

async function logIn(request: IncomingMessage): Promise<[status: number, headers?: OutgoingHttpHeaders]> {
  if (request.method !== "POST" || !(Number(request.headers["content-length"]) <= MAX_BODY)) return [400];
  const form = new URLSearchParams(await text(request));
  const name = form.get("name")?.trim().toLowerCase();
  if (!name || name.length > MAX_NAME) return [400];
  // Behind a proxy, take the address from the header that the proxy sets.
  const attempt = { user: name, ip: request.socket.remoteAddress };

  const { action, retryAfter, unavailable } = await login.check(attempt);
  if (unavailable) return [503];
  if (action !== "allow")
    return [429, retryAfter > 0 && retryAfter < Infinity ? { "Retry-After": Math.ceil(retryAfter / 1000) } : {}];
  if (!(await accounts.user({ name }).password.verify(form.get("password") ?? ""))) return [401];
  await login.check(attempt, { event: "success" });
  return [204];
}

const server = createServer(async (request, response) => {
  try {
    const [status, headers] = await logIn(request);
    response.writeHead(status, headers).end();
  } catch (error) {
    console.error(error);
    response.writeHead(500).end();
  }
});
server.listen(Number(process.env.PORT ?? 0), "127.0.0.1", () =>
  console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`),
);
