// This file finds the nodes' keys, and the databases to walk.
/** Refuses to start where some node could not read what a primary is about to write. The sealing key comes first. */
export async function keyIdsOn(deployment) {
    const nodes = await Promise.all((await deployment.nodes()).map(async (node) => {
        const { weir_key_ids: ids } = await deployment.info("weir", node.address).catch((error) => {
            if (node.primary)
                throw error;
            console.error(`weir: the keys of replica ${node.address} were not checked: ${error.message}`);
            return {};
        });
        return { ...node, loaded: ids !== undefined, ids: ids ? ids.split(",") : [] };
    }));
    const primaries = nodes.filter(({ primary }) => primary);
    const sealingKey = primaries[0]?.ids[0] ?? "";
    for (const { address, primary, loaded, ids } of primaries.length ? nodes : []) {
        if (primary && !ids.length)
            throw new Error(loaded ? `${address} has no key; load Weir with keyfile` : `Weir is not loaded on ${address}`);
        if (primary ? ids[0] !== sealingKey : ids.length && !ids.includes(sealingKey))
            throw new Error(`${address} does not ${primary ? "seal with" : "hold"} key ${sealingKey}; update its key file and run CRYPTO.KEYRING RELOAD`);
    }
    return [...new Set(primaries.flatMap(({ ids }) => ids))];
}
/** Returns every primary's databases that have keys or, given `only`, that one. `skipped` has the rest. */
export async function targetsOn(deployment, only) {
    const primaries = (await deployment.nodes()).filter(({ primary }) => primary);
    if (!primaries.length)
        throw new Error("that server is a replica; give the URL of its primary");
    const targets = [];
    const skipped = new Set();
    for (const { address } of primaries)
        for (const [name, line] of Object.entries(await deployment.info("keyspace", address))) {
            const database = name.slice(2);
            const size = Number(/keys=(\d+)/.exec(line)?.[1]);
            if (only === undefined)
                targets.push({ address, database, size });
            else if (Number(database) === only)
                targets.push({ address, database: undefined, size });
            else
                skipped.add(database);
        }
    return { targets, skipped: [...skipped] };
}
