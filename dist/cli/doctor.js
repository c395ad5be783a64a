import { messageOf } from "../core/errors.js";
import { columns, EXIT } from "./command.js";
import { CONNECTION_OPTIONS, withDeployment } from "./connecting.js";
import { describeFullness, fullnessOf } from "./fullness.js";
const DEFAULT_LISTPACK_VALUE = 64;
const SEAL_BYTES = 48;
async function settingOf(deployment, { address }, name) {
    // A managed server, or a user's ACL, may not allow CONFIG.
    const reply = await deployment.send(["CONFIG", "GET", name], address).catch(() => []);
    return reply.length ? Number(reply[1]) : undefined;
}
/**
 * Returns whether a node can crash through its I/O threads. Newer servers ask a module for a command's keys on an I/O
 * thread, and then run their own propagation on that thread.
 */
async function hasUnsafeThreads(deployment, node) {
    if (((await settingOf(deployment, node, "io-threads")) ?? 1) === 1)
        return false;
    const { redis_version = "", valkey_version } = await deployment.info("server", node.address);
    if (!valkey_version)
        return Number.parseInt(redis_version, 10) >= 8;
    const { cluster_enabled } = await deployment.info("cluster", node.address);
    return Number.parseInt(valkey_version, 10) >= 9 && cluster_enabled === "1";
}
function evictionOf({ maxmemory, maxmemory_policy: policy }) {
    return maxmemory === "0" || policy === "noeviction" ? undefined : policy;
}
function adviseOnEviction(nodes) {
    const evicting = nodes.filter(({ eviction }) => eviction).map(({ address, eviction }) => `${eviction} on ${address}`);
    if (!evicting.length)
        return [];
    const ofPolicies = nodes.some(({ eviction }) => eviction?.startsWith("allkeys-"))
        ? "an allkeys setting can also evict a policy itself, and then every check fails until it is pushed again; "
        : "";
    return [
        `maxmemory-policy is ${evicting.join(", ")}, which can evict a counter or lift a policy's lockout; ` +
            `${ofPolicies}if you use counters or policies, set it to noeviction`,
    ];
}
/** Says what would save memory, though nothing is wrong. */
function adviseOnMemory(nodes) {
    const atDefault = nodes.filter(({ listpackValue }) => listpackValue === DEFAULT_LISTPACK_VALUE);
    if (!atDefault.length)
        return [];
    return [
        `hash-max-listpack-value is at its default of ${DEFAULT_LISTPACK_VALUE} on ` +
            `${atDefault.map(({ address }) => address).join(", ")}, so a hash with an encrypted value of over ` +
            `${DEFAULT_LISTPACK_VALUE - SEAL_BYTES} bytes takes more memory; set it to ${DEFAULT_LISTPACK_VALUE + SEAL_BYTES}`,
    ];
}
async function examine(deployment, node) {
    try {
        const info = await deployment.info("weir", node.address);
        if (!info.weir_version)
            return { ...node, error: "Weir is not loaded" };
        const memory = await deployment.info("memory", node.address);
        return {
            ...node,
            version: info.weir_version,
            engine: info.weir_engine,
            keyIds: info.weir_key_ids ? info.weir_key_ids.split(",") : [],
            bindNames: info.weir_bind_names,
            traps: Number(info.weir_traps),
            listpackValue: await settingOf(deployment, node, "hash-max-listpack-value"),
            unsafeThreads: await hasUnsafeThreads(deployment, node),
            eviction: evictionOf(memory),
            fullness: await fullnessOf(deployment, node, memory),
        };
    }
    catch (error) {
        return { ...node, error: messageOf(error) };
    }
}
function diagnose(nodes) {
    const loaded = nodes.filter(({ error }) => !error);
    const allKeys = [...new Set(loaded.flatMap(({ keyIds = [] }) => keyIds))];
    const differ = (read) => new Set(loaded.map(read).filter((value) => value !== undefined)).size > 1;
    const problems = nodes.flatMap(({ address, error, keyIds = [], fullness }) => {
        const lacking = allKeys.filter((id) => !keyIds.includes(id));
        if (error)
            return [`${address}: ${error}`];
        return [
            ...(lacking.length ? [`${address} lacks key ${lacking.join(", ")}; update its key file and reload it`] : []),
            ...(fullness?.refusesWrites ? [describeFullness(address, fullness)] : []),
        ];
    });
    const warnings = [
        ...loaded.flatMap(({ address, engine, traps, fullness, unsafeThreads }) => [
            unsafeThreads && `${address} has I/O threads, with which it can crash on Weir's commands; set io-threads to 1`,
            fullness && !fullness.refusesWrites && describeFullness(address, fullness),
            engine === "pulley" && `${address} runs the Pulley interpreter, which is much slower`,
            traps && `${address} has had ${traps} traps; see its log`,
        ]),
        loaded.length && !allKeys.length && "no node has a key, so nothing can be encrypted",
        differ(({ keyIds }) => keyIds?.[0]) && "the nodes seal with different keys",
        differ(({ version }) => version) && "the nodes run different versions of Weir",
        differ(({ bindNames }) => bindNames) && "the nodes differ in bind-names",
    ];
    return { problems, warnings: warnings.filter((warning) => typeof warning === "string") };
}
export const doctor = {
    name: "doctor",
    summary: "Check that every node has Weir loaded, holds the same keys and has memory left",
    options: CONNECTION_OPTIONS,
    run: (invocation) => withDeployment(invocation, async (deployment) => {
        const nodes = await Promise.all((await deployment.nodes()).map((node) => examine(deployment, node)));
        const { problems, warnings } = diagnose(nodes);
        const advice = [...adviseOnMemory(nodes), ...adviseOnEviction(nodes)];
        if (nodes.some(({ keyIds = [] }) => keyIds.length > 1))
            advice.push("this check reads no values, so run weir rotate --check before you remove an old key");
        const rows = nodes.map(({ address, primary, version = "-", engine = "-", keyIds }) => [
            address,
            primary ? "primary" : "replica",
            version,
            engine,
            keyIds?.join(",") || "-",
        ]);
        const lines = [
            columns([["NODE", "ROLE", "WEIR", "ENGINE", "KEYS"], ...rows]),
            "",
            ...advice.map((line) => `Advice: ${line}`),
            ...warnings.map((warning) => `Warning: ${warning}`),
            ...(problems.length ? problems.map((problem) => `Problem: ${problem}`) : ["No problems found."]),
        ];
        invocation.print({ ok: !problems.length, nodes, problems, warnings, advice }, lines.join("\n"));
        return problems.length ? EXIT.failed : EXIT.ok;
    }),
};
