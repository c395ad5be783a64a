// This file reads the file of --secrets. No error shows a line of it.
import { messageOf } from "../../../core/errors.js";
import { readText } from "../../files.js";
import { YamlFile } from "../../yaml-file.js";
const FORM = 'secrets are a map such as { user: { ada: { tier: admin } } }, or { "login:{user:ada}:tier": admin }';
const KEY = /:\{(\w+):.*\}:(\w+)$/s;
/** Reads the file, and gives each secret to the policies that declare it. */
export async function loadSecrets(path, policies) {
    const file = new YamlFile(path, await readText(path), { isSecret: true });
    const outlines = new Map(policies.map((policy) => [policy, policy.describe().subjects]));
    const membersOf = (node) => {
        if (!node.members)
            throw file.errorAt(node.offset, FORM);
        return node.members;
    };
    const set = (subject, name, node, put) => {
        const declares = (policy) => outlines.get(policy)?.some((each) => each.name === subject && each.secrets.some((own) => own.name === name));
        const takers = policies.filter(declares);
        const value = node.value === null || typeof node.value === "string" ? node.value : node.json;
        try {
            // With no taker, the first says what it lacks.
            for (const policy of takers.length ? takers : policies)
                put(policy, value);
        }
        catch (error) {
            throw file.errorAt(node.offset, messageOf(error).replace(/^ERR /, ""));
        }
    };
    for (const [key, node] of membersOf(file.root)) {
        const [, subject, secret = ""] = KEY.exec(key) ?? [];
        if (subject)
            set(subject, secret, node, (policy, value) => policy.setSecretByKey(key, value));
        else
            for (const [id, secrets] of membersOf(node))
                for (const [name, leaf] of membersOf(secrets))
                    set(key, name, leaf, (policy, value) => policy.setSecret(key, id, name, value));
    }
}
