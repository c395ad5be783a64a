// Dotted paths in documents that have reached the client.
export function valueAt(document, path) {
    let value = document;
    for (const name of path.split("."))
        value =
            typeof value === "object" && value && Object.hasOwn(value, name)
                ? value[name]
                : undefined;
    return value;
}
/** A projection cannot pick an array's item by its index, so the whole array is asked for. */
export function beforeIndex(path) {
    return path.replace(/\.\d+(\..*)?$/, "");
}
export function overlap(left, right) {
    return `${left}.`.startsWith(`${right}.`) || `${right}.`.startsWith(`${left}.`);
}
/** As CRYPTO.HFIND's FIELDS, or with `keeps` false, its EXCLUDE. Undefined if nothing is left. */
export function project(value, paths, keeps) {
    if (typeof value !== "object" || !value)
        return keeps ? undefined : value;
    if (Array.isArray(value))
        return value.map((item) => project(item, paths, keeps)).filter((item) => item !== undefined);
    const members = Object.entries(value).map(([name, member]) => {
        const below = paths.filter((path) => path.startsWith(`${name}.`)).map((path) => path.slice(name.length + 1));
        if (!name.includes(".") && below.length && !paths.includes(name))
            return [name, project(member, below, keeps)];
        return [name, (!name.includes(".") && paths.includes(name)) === keeps ? member : undefined];
    });
    return Object.fromEntries(members.filter(([, member]) => member !== undefined));
}
