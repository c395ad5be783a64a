// This file reads YAML 1.2, and so JSON, as a tree that keeps positions and exact numbers. What would not mean what it seems to is refused.
import { isAlias, isMap, isSeq, Scalar } from "./library.js";
import { YamlError } from "./positions.js";
import { IN_QUOTES, parseYaml, SPECIAL_SPACE, TOO_DEEP } from "./syntax.js";
const MAX_DEPTH = 256;
const MAX_ALIASED = 4 << 20;
const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
class Reader {
    text;
    #anchors = new Map();
    #aliased = 0;
    constructor(text) {
        this.text = text;
    }
    #refuse(reason, offset) {
        throw new YamlError(reason, this.text, offset);
    }
    read(node, depth) {
        const [offset] = node.range;
        if (depth > MAX_DEPTH)
            this.#refuse(TOO_DEEP, offset);
        if (isAlias(node))
            return this.#alias(node.source, offset);
        // This keeps an alias inside it from standing for it, or for an earlier node of that name.
        if (node.anchor)
            this.#anchors.delete(node.anchor);
        let result;
        if (isMap(node))
            result = this.#map(node, depth);
        else if (isSeq(node)) {
            const items = node.items.map((item) => this.read(item, depth + 1));
            result = { json: `[${items.map(({ json }) => json)}]`, value: items.map(({ value }) => value), offset, items };
        }
        else
            result = { ...this.#scalar(node), offset, scalar: node };
        if (node.anchor && !this.#anchors.has(node.anchor))
            this.#anchors.set(node.anchor, result);
        return result;
    }
    #alias(name, offset) {
        const node = this.#anchors.get(name) ??
            this.#refuse(`YAML takes a * for an alias, but no such anchor ends before it; if it is text, ${IN_QUOTES}`, offset);
        this.#aliased += node.json.length;
        if (this.#aliased > MAX_ALIASED)
            this.#refuse("the aliases stand for more than 4 MiB", offset);
        return node;
    }
    #scalar({ value, source, range: [offset] }) {
        if (value === null && !source && /^#\S/.test(this.text.slice(offset, offset + 2)))
            this.#refuse(`YAML takes a # for a comment, which leaves no value; ${IN_QUOTES}`, offset);
        if (typeof value !== "number" && typeof value !== "bigint")
            return { json: JSON.stringify(value), value };
        if (/^(\+|-?0)\d/.test(source))
            this.#refuse("a number loses a + or 0 at its start; remove that or, if this is text, put it in quotes", offset);
        if (typeof value === "bigint") {
            if (value !== BigInt.asIntN(64, value))
                this.#refuse("a whole number has at most 64 bits; if this is text, put it in quotes", offset);
            return { json: `${value}`, value: Number.isSafeInteger(Number(value)) ? Number(value) : value };
        }
        if (!Number.isFinite(value))
            this.#refuse("a number must be finite; if this is text, put it in quotes", offset);
        return { json: JSON_NUMBER.test(source) ? source : `${value}`.replace(/^-?\d+$/, "$&.0"), value };
    }
    /** Each of these is a piece of a value, or a comment, that YAML has taken for a name. */
    #checkPlainName(name, offset, isInBraces) {
        if (name.endsWith(":"))
            this.#refuse(`YAML takes a colon at the end for the end of a name; ${IN_QUOTES}`, offset);
        if (/^[^(]*\)/.test(name) && isInBraces)
            this.#refuse(`inside { } a comma ends a value, so ${IN_QUOTES}`, offset);
        if (/^\/[/*]/.test(name))
            this.#refuse("a comment starts with #", offset);
        if (/^\s/.test(name))
            this.#refuse(`this is ${SPECIAL_SPACE}`, offset);
    }
    #map(map, depth) {
        const members = new Map();
        let merged;
        for (const { key, value } of map.items) {
            const { source: name, type, range } = key;
            const [nameOffset] = range;
            if (!value)
                this.#refuse(map.flow
                    ? `this has no ": ", so YAML takes it for a name with no value; inside { } a comma ends a value, so ${IN_QUOTES}`
                    : `YAML takes a ? at the start for a name with no value; ${IN_QUOTES}`, nameOffset);
            if (type === Scalar.PLAIN)
                this.#checkPlainName(name, nameOffset, map.flow === true);
            const isMerge = type === Scalar.PLAIN && name === "<<";
            if (isMerge ? merged : members.has(name))
                this.#refuse("the name is repeated", nameOffset);
            const member = this.read(value, depth + 1);
            if (!isMerge)
                members.set(name, { ...member, nameOffset });
            else
                merged = member.items ?? [member];
            if (isMerge && merged?.some((each) => !each.members))
                this.#refuse("<< takes a map, or a list of maps", nameOffset);
        }
        for (const [name, member] of merged?.flatMap((each) => [...(each.members ?? [])]) ?? [])
            if (!members.has(name))
                members.set(name, member);
        return {
            json: `{${[...members].map(([name, { json }]) => `${JSON.stringify(name)}:${json}`)}}`,
            value: Object.fromEntries([...members].map(([name, { value }]) => [name, value])),
            offset: map.range[0],
            members,
        };
    }
}
/** Throws a YamlError. */
export function readYaml(text) {
    const root = parseYaml(text);
    if (!root)
        throw new YamlError("it is empty", text, 0);
    return new Reader(text).read(root, 0);
}
