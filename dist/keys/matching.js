// This file finds the keys on a server that a schema names.
/** Returns the kind of the key whose name, below a group, has those parts. It is undefined unless the group declares that key. */
function kindOf(naming, members, [first, ...parts]) {
    const [, member] = Object.entries(members).find(([name]) => naming.escape(name) === first) ?? [];
    if (!member)
        return undefined;
    const { spec, parameters, tag } = member;
    if (parameters) {
        const own = parts.splice(0, Math.max(Object.keys(parameters).length, 1));
        if (!own.length || !naming.fits(parameters, tag, own.join(naming.separator)))
            return undefined;
    }
    if (spec.kind === "group")
        return kindOf(naming, spec.members, parts);
    return parts.length ? undefined : spec.kind;
}
/** Yields, a batch at a time, the declared keys of the group whose names begin with `start`, or those of one kind. */
export async function* scanDeclared(link, naming, start, members, only) {
    for await (const keys of link.scan(start))
        yield keys.filter((key) => {
            const kind = kindOf(naming, members, key.slice(start.length).split(naming.separator));
            return only ? kind === only : kind;
        });
}
