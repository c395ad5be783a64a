import { createCluster } from "redis";
import { onTestFinished } from "vitest";
import { startRedis, testPort, until } from "./redis.js";

const RANGES = [
  [0, 5460],
  [5461, 10922],
  [10923, 16383],
];

/** Three primaries for the current test, each with a replica if asked. */
export async function startCluster({ withReplicas = false, config = {}, ...options } = {}) {
  const nodes = [];
  for (let i = 0; i < (withReplicas ? 6 : 3); i++) {
    const settings = { "cluster-enabled": "yes", "cluster-port": await testPort(), "cluster-node-timeout": 3000 };
    const node = await startRedis({ ...options, config: { ...settings, ...config } });
    node.id = await node.run("CLUSTER MYID");
    await node.call("CLUSTER", "SET-CONFIG-EPOCH", i + 1);
    if (i < 3) await node.call("CLUSTER", "ADDSLOTSRANGE", ...RANGES[i]);
    for (const other of nodes)
      await node.call("CLUSTER", "MEET", "127.0.0.1", other.port, other.options.config["cluster-port"]);
    nodes.push(node);
  }
  const [primaries, replicas] = [nodes.slice(0, 3), nodes.slice(3)];
  const everyNodeSees = async (check) => {
    for (const node of nodes) await until(async () => check(await node.run("CLUSTER NODES"))).toBe(true);
  };
  await everyNodeSees((listing) => nodes.every(({ id }) => listing.includes(id)));
  for (const [i, replica] of replicas.entries()) await replica.call("CLUSTER", "REPLICATE", primaries[i].id);
  for (const [i, replica] of replicas.entries()) await primaries[i].caughtUp(replica);
  await everyNodeSees((listing) => listing.split("slave").length > replicas.length);
  for (const node of nodes) await until(() => node.run("CLUSTER INFO")).toContain("cluster_state:ok");

  return {
    nodes,
    primaries,
    replicas,
    url: nodes[0].url,
    /** The index of the primary that first held the key's slot, and that slot. */
    async locate(key) {
      const slot = await nodes[0].call("CLUSTER", "KEYSLOT", key);
      return { slot, index: RANGES.findIndex(([, last]) => slot <= last) };
    },
    /** Moves the key's slot from its first primary to the next. `meanwhile` runs before each key goes, and after the last. */
    async moveSlot(key, meanwhile) {
      const { slot, index } = await this.locate(key);
      const [source, target] = [primaries[index], primaries[(index + 1) % 3]];
      await target.call("CLUSTER", "SETSLOT", slot, "IMPORTING", source.id);
      await source.call("CLUSTER", "SETSLOT", slot, "MIGRATING", target.id);
      for (;;) {
        await meanwhile();
        const [next] = await source.call("CLUSTER", "GETKEYSINSLOT", slot, 1);
        if (next === undefined) break;
        await source.call("MIGRATE", "127.0.0.1", target.port, next, 0, 5000);
      }
      for (const node of new Set([target, ...primaries]))
        await node.call("CLUSTER", "SETSLOT", slot, "NODE", target.id);
    },
    async connect(clientOptions = {}) {
      const client = createCluster({ rootNodes: primaries.map(({ url }) => ({ url })), ...clientOptions });
      client.on("error", () => {});
      onTestFinished(() => client.destroy());
      return await client.connect();
    },
  };
}
