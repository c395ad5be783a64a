// This file reads a policy's test file, whose format is in docs/policy-tests.md. All of it is checked before any event is sent.
import { milliseconds } from "../../core/duration.js";
import { parseTime } from "../../core/time.js";
import { warn } from "../command.js";
/** This is noon on a Monday. It is fixed, so that a test gives the same result every day. */
const DEFAULT_START = Date.UTC(2026, 0, 5, 12);
const MAX_REPEAT = 10_000_000;
const SETTING = ["description", "start", "input", "secrets", "events"];
const STEP = ["description", "at", "after", "repeat", "every", "event", "input", "id", "secrets", "expect"];
const EXPECT = ["action", "rule", "wait", "shadows", "values", "error"];
const DURATION = /\d+(?:\.\d+)? ?[a-z]+/gi;
class Reader {
    file;
    policy;
    #strangers = new Set();
    constructor(file, policy) {
        this.file = file;
        this.policy = policy;
    }
    #refuse(node, reason) {
        throw this.file.errorAt(node.scalar?.source ? node.offset : (node.nameOffset ?? node.offset), reason);
    }
    #map(node, what, known) {
        const members = node.members ?? this.#refuse(node, `${what} must be a map`);
        for (const [name, { nameOffset = 0 }] of members)
            if (known && !known.includes(name))
                throw this.file.errorAt(nameOffset, `unknown member ${JSON.stringify(name)}; ${what} has ${known.join(", ")}`);
        return members;
    }
    #list(node, what) {
        return node.items ?? this.#refuse(node, `${what} must be a list`);
    }
    #text(node, what) {
        if (typeof node.value === "number" || typeof node.value === "bigint")
            return node.json;
        return typeof node.value === "string" && node.value ? node.value : this.#refuse(node, `${what} must be text`);
    }
    #duration(node, what) {
        if (node.value === 0)
            return 0;
        const text = typeof node.value === "string" ? node.value : "";
        const refuse = () => this.#refuse(node, `${what} must be a duration, such as 500ms, 15min or 1h 30min`);
        const parts = text.match(DURATION);
        if (!parts || text.replace(DURATION, "").trim())
            return refuse();
        try {
            return parts.reduce((total, part) => total + milliseconds(part, what, 0), 0);
        }
        catch {
            return refuse();
        }
    }
    #time(node, what) {
        const time = typeof node.value === "string" ? parseTime(node.value) : undefined;
        if (time !== undefined && time >= 0)
            return time;
        return this.#refuse(node, `${what} must be a time from 1970 on, with its offset, such as 2026-03-01T09:00:00Z`);
    }
    #input(node, shared) {
        const input = new Map(shared);
        for (const [name, { json }] of node ? this.#map(node, "input") : []) {
            if (!this.policy.input.some((field) => field.name === name) && !this.#strangers.has(name)) {
                this.#strangers.add(name);
                warn(`${this.file.path}: the policy has no input field ${JSON.stringify(name)}, and ignores it`);
            }
            input.set(name, json);
        }
        return input;
    }
    #secrets(node) {
        const within = (parent) => [
            ...(parent.members ?? this.#refuse(parent, "secrets have the form { subject: { id: { name: value } } }")),
        ];
        return (node ? within(node) : []).flatMap(([subject, ids]) => within(ids).flatMap(([id, names]) => within(names).map(([name, { value, json, nameOffset = 0 }]) => {
            const text = value === null || typeof value === "string" ? value : json;
            return { subject, id, name, value: text, offset: nameOffset };
        })));
    }
    #values(node) {
        const kinds = new Map(this.policy.subjects.flatMap(({ name: subject, features, marks }) => [
            ...features.map(({ name, kind }) => [`${subject}.${name}`, kind]),
            ...marks.map((name) => [`${subject}.${name}`, "mark"]),
        ]));
        const members = this.#map(node, "values", [...kinds.keys()]);
        if (!members.size)
            this.#refuse(node, "values is empty");
        const read = (name, each) => kinds.get(name) === "since" && typeof each.value === "string"
            ? this.#duration(each, name)
            : JSON.parse(each.json);
        return new Map([...members].map(([name, each]) => [name, read(name, each)]));
    }
    #wait(node) {
        if (node.value === "never")
            return -1;
        return Number.isInteger(node.value) ? node.value : this.#duration(node, "wait");
    }
    #expectation(node) {
        if (typeof node.value === "string")
            return { action: node.value };
        if (!node.members?.size)
            this.#refuse(node, `expect must be an action, or a map with any of ${EXPECT.join(", ")}`);
        const members = this.#map(node, "expect", EXPECT);
        const { action, rule, wait, shadows, values, error } = Object.fromEntries(members);
        if (error && members.size > 1)
            this.#refuse(error, "an event that fails has no verdict, so error stands alone");
        return {
            action: action && this.#text(action, "action"),
            rule: rule && (rule.value === null ? null : this.#text(rule, "rule")),
            wait: wait && this.#wait(wait),
            shadows: shadows && (shadows.items ?? [shadows]).map((name) => this.#text(name, "a shadow rule's name")),
            values: values && this.#values(values),
            error: error && this.#text(error, "error"),
        };
    }
    #repeat(node) {
        const count = node.value;
        if (Number.isInteger(count) && count >= 1 && count <= MAX_REPEAT)
            return count;
        return this.#refuse(node, `repeat must be a whole number from 1 to ${MAX_REPEAT}`);
    }
    /** Reads a step. `before` is the time of the event before, or the start. */
    #step(node, before, shared) {
        const { at, after, repeat, every, event, input, id, secrets, expect } = Object.fromEntries(this.#map(node, "an event", STEP));
        if (at && after)
            this.#refuse(after, "an event has at or after, not both");
        if (every && !repeat)
            this.#refuse(every, "every needs repeat");
        const time = at ? this.#time(at, "at") : (before ?? DEFAULT_START) + (after ? this.#duration(after, "after") : 0);
        if (at && before !== undefined && time < before)
            this.#refuse(at, `time must not go back, and it is ${new Date(before).toISOString()} already`);
        const step = {
            offset: node.offset,
            time,
            repeat: repeat && this.#repeat(repeat),
            every: every ? this.#duration(every, "every") : 0,
            event: event && this.#text(event, "event"),
            id: id && this.#text(id, "id"),
            input: this.#input(input, shared),
            secrets: this.#secrets(secrets),
            expect: expect && this.#expectation(expect),
        };
        if (endOf(step) >= Date.UTC(10_000, 0))
            this.#refuse(node, "the time passes the year 9999");
        return step;
    }
    #setting(members, outer) {
        const start = members.get("start");
        return {
            start: start ? this.#time(start, "start") : outer?.start,
            input: this.#input(members.get("input"), outer?.input ?? new Map()),
            secrets: [...(outer?.secrets ?? []), ...this.#secrets(members.get("secrets"))],
        };
    }
    #case(node, name, { start, input, secrets }) {
        const events = node.members?.get("events") ?? this.#refuse(node, "it needs a list of events");
        let time = start;
        const steps = this.#list(events, "events").map((item) => {
            const step = this.#step(item, time, input);
            time = endOf(step);
            return step;
        });
        if (!steps.some(({ expect }) => expect))
            this.#refuse(events, "no event has an expect, so this tests nothing");
        return { name, secrets, steps };
    }
    read() {
        const { root, path } = this.file;
        if (root.members?.has("policy") && root.members.has("default"))
            this.#refuse(root, "this is a policy; give the policy first, and then its tests");
        const members = this.#map(root, "a test file", [...SETTING, "cases"]);
        const shared = this.#setting(members);
        const cases = members.get("cases");
        if (!cases)
            return [this.#case(root, path, shared)];
        if (members.has("events"))
            this.#refuse(cases, "a test file has events or cases, not both");
        if (!this.#list(cases, "cases").length)
            this.#refuse(cases, "there is no case, so this tests nothing");
        return this.#list(cases, "cases").map((item, index) => {
            const own = this.#map(item, "a case", ["name", ...SETTING]);
            const name = own.get("name");
            return this.#case(item, name ? this.#text(name, "name") : `case ${index + 1}`, this.#setting(own, shared));
        });
    }
}
function endOf({ time, repeat = 1, every }) {
    return time + (repeat - 1) * every;
}
export function readCases(file, policy) {
    return new Reader(file, policy).read();
}
