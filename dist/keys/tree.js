// This file turns a schema into a tree of names or, with a client, of handles.
import { Link } from "../connections/link.js";
import { milliseconds } from "../core/duration.js";
import { ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import { Keyring } from "../secrets/envelope.js";
import { readKeys } from "../secrets/strength.js";
import { CounterKey, PasswordKey, ValueKey } from "./handles.js";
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
    if (typeof options.prefix !== "string" || !options.prefix)
        throw new ValidationError("a schema needs a prefix");
    const inherit = (parent, key, { ttl = parent.ttl, renew = parent.renew }) => ({
        key,
        ttl: ttl === null ? null : milliseconds(ttl, "ttl"),
        renew,
    });
    function below(parent, name, { spec, tag }, parameters) {
        const tail = parameters === undefined ? [] : [tag ? `{${parameters}}` : parameters];
        return inherit(parent, [parent.key, naming.escape(name), ...tail].join(separator), spec);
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
            const group = {
                async subkeys() {
                    const found = new Set();
                    for await (const keys of link.scan(place.key + separator))
                        for (const key of keys)
                            found.add(key);
                    return [...found].sort();
                },
                clear: () => link.clear(place.key + separator),
                describe: () => describe(spec.members, place),
            };
            const rotate = () => rotateSecrets(link, keyring, naming, place.key + separator, spec.members);
            return { rotate, ...branches(spec.members, place, handleOf), ...group };
        }
        return handleOf({ kind: "group", members }, root);
    }
    const root = inherit({ key: "", ttl: null, renew: false }, options.prefix, options);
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
