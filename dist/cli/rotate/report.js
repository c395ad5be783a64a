export const UNMARKED = "A typed secret() key that release 0.1.0 sealed in the client cannot be told from the server's values. " +
    "Leave such keys out with --exclude <pattern>, or call rotate() on their schema, which marks them.";
function table(title, counts) {
    const rows = Object.entries(counts).map(([holder, count]) => `  ${holder.padEnd(8)}  ${count}`);
    return rows.length ? [title, ...rows] : [];
}
export function describePass({ values, client, excluded, failed, failures }) {
    return [
        ...table("Values now held:", values),
        ...table("Sealed by the client, and left alone:", client),
        ...table("Excluded:", excluded),
        ...failures.map(({ key, error }) => `Failed on ${JSON.stringify(key)}: ${error}`),
        ...(failed ? [`${failed} keys failed, and are not counted above. Keep the old keys.`] : []),
        ...(failures.some(({ error }) => error.includes("not in the keyring"))
            ? [`The server has dropped that key too soon, or it is an application's. ${UNMARKED}`]
            : []),
    ];
}
/** Returns how many values need each of `ids`. The old format does not say which key it needs, so it counts too. */
export function needing({ values, client, excluded }, ids) {
    const countOf = (id) => (values[id] ?? 0) + (client[id] ?? 0) + (excluded[id] ?? 0);
    return Object.fromEntries([...ids, "legacy"].filter(countOf).map((id) => [id, countOf(id)]));
}
export function describeNeeds(needed) {
    return Object.entries(needed).map(([id, count]) => id === "legacy"
        ? `${count} values are in the old format. Keep the old keys.`
        : `${count} values still need key ${id}. Keep it.`);
}
