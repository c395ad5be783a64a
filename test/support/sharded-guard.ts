import { Cluster } from "ioredis";
import { createCluster } from "redis5";
import { onTestFinished } from "vitest";
import { createGuard } from "../../client/index.js";
import { ioClient } from "./clients.js";

/** Each library's client of a cluster, with its key prefix. */
export async function everyClient(cluster, keyPrefix = "") {
  const five = createCluster({ rootNodes: [{ url: cluster.url }] }).on("error", () => {});
  onTestFinished(() => five.destroy());
  const io = (options) => ioClient(new Cluster([{ host: "127.0.0.1", port: cluster.nodes[0].port }], options));
  return [
    ["node-redis 5", await five.connect(), ""],
    ["ioredis", io(), ""],
    ["node-redis 6", await cluster.connect({ keyPrefix }), keyPrefix],
    ["ioredis, with pipelining", io({ enableAutoPipelining: true, keyPrefix }), keyPrefix],
  ];
}

export const ADA = { user: "ada", ip: "203.0.113.7", country: "NO" };

/** With a deadline that a busy machine does not reach. */
export const patientGuard = (client, policy, options = {}) =>
  createGuard({ client, policy, whenUnavailable: "unavailable", deadline: "20s", ...options });

export const putOn = (client, name, policy, confidential = false) =>
  client.sendCommand(name, false, [
    "REDISRULE.PUT",
    name,
    JSON.stringify(policy),
    "false",
    `${confidential}`,
    "DIALECT",
    "policy",
  ]);

/** A node-redis cluster whose calls are noted, and pass through `intercept(command, send, args, route)`. */
export async function watchedClient(cluster) {
  const client = await cluster.connect();
  const send = client.sendCommand.bind(client);
  const watch = { client, calls: [], intercept: undefined };
  client.sendCommand = async (route, isRead, args, options) => {
    const call = { command: args[0].replace("REDISRULE.", ""), args };
    watch.calls.push(call);
    const pass = () => send(route, isRead, args, options);
    call.reply = await (watch.intercept ? watch.intercept(call.command, pass, args, route) : pass());
    return call.reply;
  };
  /** The commands that were sent since it was last called. */
  watch.sent = () =>
    watch.calls
      .splice(0)
      .map(({ command }) => command)
      .join(" ");
  return watch;
}
