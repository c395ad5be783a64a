// This file turns a schema into a tree of names or, with a client, of handles.
import { Link } from "../connections/link.js";
import { milliseconds } from "../core/duration.js";
import { ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import { Keyring } from "../secrets/envelope.js";
import { readKeys } from "../secrets/strength.js";
import { CounterKey, PasswordKey, ValueKey } from "./handles.js";
import { scanDeclared } from "./matching.js";
import { Naming } from "./naming.js";
import { rotateSecrets } from "./rotation.js";
import { LIFETIME_OPTIONS, } from "./schema.js";
const RESERVED = ["subkeys", "clear", "describe", "then", "__proto__"];
const checkSchema = optionCheck("defineKeys", { ...LIFETIME_OPTIONS, prefix: true, separator: true });
const checkBind = optionCheck("bind", { keys: true });
export function defineKeys(options, members) {
    checkSchema(options);
    const naming = new Naming(options.separator ?? ":");
    const { separator } = naming;
    const { prefix } = options;
    if (prefix !== null && (typeof prefix !== "string" || !prefix))
        throw new ValidationError("a schema needs a prefix, or null for none");
    const startOf = ({ key }) => key && key + separator;
    const inherit = (parent, key, { ttl = parent.ttl, renew = parent.renew }) => ({
        key,
        ttl: ttl === null ? null : milliseconds(ttl, "ttl"),
        renew,
    });
    function below(parent, name, { spec, tag }, parameters) {
        const tail = parameters === undefined ? [] : [tag ? `{${parameters}}` : parameters];
        return inherit(parent, startOf(parent) + [naming.escape(name), ...tail].join(separator), spec);
    }
    function describe(inner, parent, outer = {}) {
        return Object.entries(inner).flatMap(([name, member]) => {
            if (RESERVED.includes(name))
                throw new ValidationError(`a key cannot be named ${name}`);
            if (member.tag && parent.key.includes("{"))
                throw new ValidationError(`${name} is below a hash tag already`);
            const blanks = member.parameters && Object.keys(member.parameters).map((parameter) => `<${parameter}>`);
            const place = below(parent, name, member, blanks?.join(separator));
            const parameters = { ...outer, ...member.parameters };
            if (member.spec.kind === "group")
                return describe(member.spec.members, place, parameters);
            return [{ pattern: place.key, kind: member.spec.kind, parameters, ttl: place.ttl, renew: place.renew }];
        });
    }
    function branches(inner, parent, make) {
        const entries = Object.entries(inner).map(([name, member]) => {
            const { spec, parameters } = member;
            if (!parameters)
                return [name, make(spec, below(parent, name, member))];
            return [name, (given) => make(spec, below(parent, name, member, naming.parameters(parameters, given)))];
        });
        return Object.fromEntries(entries);
    }
    const nameOf = (spec, place) => spec.kind === "group" ? branches(spec.members, place, nameOf) : place.key;
    function bind(link, keyring) {
        function handleOf(spec, place) {
            if (spec.kind === "counter")
                return new CounterKey(place, link, spec.decay);
            if (spec.kind === "password")
                return new PasswordKey(place, link);
            if (spec.kind !== "group")
                return new ValueKey(place, link, spec, keyring);
            const start = startOf(place);
            // A prefix is the schema's own. Without one, other programs' keys may lie among those that it declares.
            const scan = () => prefix ? link.scan(start) : scanDeclared(link, naming, start, spec.members);
            const group = {
                async subkeys() {
                    const found = new Set();
                    for await (const keys of scan())
                        for (const key of keys)
                            found.add(key);
                    return [...found].sort();
                },
                async clear() {
                    if (prefix)
                        return link.clear(start);
                    let count = 0;
                    for await (const keys of scan())
                        count += (await Promise.all(keys.map((key) => link.call("UNLINK", key)))).filter(Boolean).length;
                    return count;
                },
                describe: () => describe(spec.members, place),
            };
            const rotate = () => rotateSecrets(link, keyring, scanDeclared(link, naming, start, spec.members, "secret"));
            return { rotate, ...branches(spec.members, place, handleOf), ...group };
        }
        return handleOf({ kind: "group", members }, root);
    }
    const root = inherit({ key: "", ttl: null, renew: false }, prefix ?? "", options);
    describe(members, root);
    return {
        names: branches(members, root, nameOf),
        bind(client, how = {}) {
            checkBind(how);
            return bind(new Link(client), how.keys === undefined ? undefined : new Keyring(readKeys(how.keys)));
        },
        describe: () => describe(members, root),
    };
}
