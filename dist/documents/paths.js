// This file follows dotted paths in documents that have reached the client. They mean what they do in the module: see
// assembly/engine/dialects/query/reach.ts and assembly/documents/projection.ts.
const isIndex = (name) => /^(0|[1-9]\d{0,8})$/.test(name ?? "");
function isObject(value) {
    return typeof value === "object" && value !== null && !Array.isArray(value);
}
export function reach(document, path) {
    const names = path.split(".");
    const reached = { values: [], isList: false };
    const walk = (value, at, countsGaps) => {
        const name = names[at];
        if (name === undefined) {
            reached.isList ||= Array.isArray(value);
            for (const each of Array.isArray(value) ? value : [value])
                reached.values.push(each);
        }
        else if (Array.isArray(value)) {
            const indexed = isIndex(name);
            if (!indexed)
                reached.isList = true;
            else if (Number(name) < value.length)
                walk(value[Number(name)], at + 1, countsGaps);
            else if (countsGaps)
                reached.values.push(undefined);
            // Where the name is an index, only its own item counts as missing or not.
            for (const item of value)
                if (isObject(item))
                    walk(item, at, countsGaps && !indexed);
        }
        else if (isObject(value) && Object.hasOwn(value, name))
            walk(value[name], at + 1, countsGaps);
        else if (countsGaps)
            reached.values.push(undefined);
    };
    walk(isObject(document) ? document : null, 0, true);
    return reached;
}
/** A projection closes up an array around the items that it picks, so to follow an index the whole array is needed. */
export function beforeIndex(path) {
    return path.replace(/\.\d+(\..*)?$/s, "");
}
function overlap(left, right) {
    return `${left}.`.startsWith(`${right}.`) || `${right}.`.startsWith(`${left}.`);
}
/** Returns a projection that leaves the `needed` paths as they are stored, and can still be cut down to the one that is given. */
export function widened({ fields, exclude }, needed) {
    if (!needed.length)
        return { fields, exclude };
    const hasIndex = (path) => beforeIndex(path) !== path;
    const whole = [...needed, ...[...(fields ?? []), ...(exclude ?? [])].filter(hasIndex)].map(beforeIndex);
    return {
        fields: fields && [...new Set([...fields.map(beforeIndex), ...whole])],
        exclude: exclude?.filter((path) => !whole.some((other) => overlap(path, other))),
    };
}
function under(paths, name) {
    return paths.filter(([first]) => first === name).map((path) => path.slice(1));
}
function inItem(paths, item, index) {
    return [...under(paths, `${index}`), ...paths.filter(([first]) => isObject(item) || !isIndex(first))];
}
function cutItem(item, index, kept, dropped) {
    const rest = cut(item, kept && inItem(kept, item, index), inItem(dropped, item, index));
    const isForOthers = kept?.every(([first]) => isIndex(first) && first !== `${index}`);
    return isForOthers && !Object.keys(rest ?? {}).length ? undefined : rest;
}
/** Cuts a value down, and returns undefined if nothing is left. */
function cut(value, fields, dropped) {
    if (dropped.some((path) => !path.length))
        return undefined;
    const kept = fields?.some((path) => !path.length) ? undefined : fields;
    if (!kept && !dropped.length)
        return value;
    if (Array.isArray(value))
        return value.map((item, index) => cutItem(item, index, kept, dropped)).filter((item) => item !== undefined);
    if (!isObject(value))
        return kept ? undefined : value;
    const members = Object.entries(value).map(([name, member]) => {
        const below = kept && under(kept, name);
        return [name, below?.length === 0 ? undefined : cut(member, below, under(dropped, name))];
    });
    return Object.fromEntries(members.filter(([, member]) => member !== undefined));
}
/** Projects a document as CRYPTO.HFIND's FIELDS and EXCLUDE do. */
export function project(document, { fields, exclude = [] }) {
    const split = (paths) => paths.map((path) => path.split("."));
    const rest = cut(document, fields && split(fields), split(exclude));
    return rest === undefined ? {} : rest;
}
