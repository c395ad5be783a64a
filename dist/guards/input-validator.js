// What can be seen to be wrong with an event without a server, so that an outage does not turn it into an action.
// Whatever is refused here, the module would refuse too.
import { isIP } from "node:net";
import { membersOf, objectOf, refuse } from "../commands/checked.js";
import { LimitError, ValidationError, withReason } from "../core/errors.js";
import { encodeInput } from "../core/json.js";
import { isSealed, policyText } from "../core/policy-text.js";
import { parseTime } from "../core/time.js";
import { INPUT_TYPES } from "../generated/language.js";
const MAX_INPUT_SIZE = 16 << 20;
const MAX_TOKEN_SIZE = 512;
const OPTIONS = { event: "string", id: "string", dryRun: "boolean", withValues: "boolean" };
const isText = (value) => typeof value === "string";
const isMap = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
/** `parseTime` also takes a space, an offset with no colon, and a year that the module does not. */
function isTime(value) {
    const time = isText(value) && /^[\d-]+T.*(Z|:\d\d)$/i.test(value) ? parseTime(value) : undefined;
    const year = new Date(time ?? Number.NaN).getUTCFullYear();
    return year >= 1 && year <= 9999;
}
const JSON_TYPES = {
    string: isText,
    boolean: (value) => typeof value === "boolean",
    integer: (value) => Number.isInteger(value) && Math.abs(Number(value)) <= 2 ** 63,
    number: Number.isFinite,
    array: Array.isArray,
    object: isMap,
};
/** A type that is not here is judged only by its JSON and its size, and the module judges the rest. */
const FORMATS = {
    ip: (value) => isText(value) && isIP(value) > 0 && !value.includes("%"),
    timestamp: isTime,
};
const TYPES = new Map(Object.entries(INPUT_TYPES).map(([name, { json, wanted, mostBytes }]) => {
    const fits = FORMATS[name] ?? JSON_TYPES[json];
    return [name, [wanted, (value) => fits(value) && (!mostBytes || Buffer.byteLength(value) <= mostBytes)]];
}));
/** Returns a copy, as a retry must send what the first attempt did. */
export function checkedOptions(options) {
    const given = membersOf(objectOf(options, "the options"), "the options");
    for (const [name, value] of given) {
        if (value === undefined)
            continue;
        if (!Object.hasOwn(OPTIONS, name))
            throw new ValidationError(`there is no option ${JSON.stringify(name)}`);
        if (typeof value !== OPTIONS[name])
            refuse(name, `a ${OPTIONS[name]}`, value);
        if (isText(value) && (!value || Buffer.byteLength(value) > MAX_TOKEN_SIZE))
            throw new ValidationError(`${name} must have 1 to ${MAX_TOKEN_SIZE} bytes`);
    }
    return Object.fromEntries(given);
}
function fieldsOf(input) {
    const { text } = encodeInput(input, "the input");
    if (Buffer.byteLength(text) > MAX_INPUT_SIZE)
        throw new LimitError("the input exceeds 16 MiB");
    try {
        const fields = JSON.parse(text.replace(/^\ufeff/, ""));
        if (isMap(fields))
            return fields;
    }
    catch {
        // The parser's own message would quote the input.
    }
    throw withReason(new ValidationError("invalid input: it must be a JSON object"));
}
function eventsOf({ subjects, rules }) {
    const features = Object.values(subjects ?? {}).flatMap((subject) => Object.values(subject?.track ?? {}));
    const ofFeatures = features.map((feature) => [feature?.on, feature?.reset_on, feature?.undo_on]);
    return new Set(["check", ofFeatures, Object.values(rules ?? []).map((rule) => rule?.on)].flat(3));
}
/** Judges an event by a guard's definition. */
export class InputValidator {
    #fields = [];
    #events;
    /** The text of a sealed policy tells nothing, so it counts as no definition. */
    constructor(given) {
        if (given === undefined || (isText(given) && isSealed(given)))
            return;
        const definition = isText(given) ? JSON.parse(policyText(given)) : given;
        if (definition?.policy !== 1)
            throw new ValidationError("definition must be a policy: an object such as definePolicy gives, or the text of its file");
        this.#events = eventsOf(definition);
        for (const [name, type] of membersOf(definition.input, "the definition's input")) {
            const check = TYPES.get(`${type}`.replace(/\?$/, ""));
            if (!check)
                throw new ValidationError(`the definition's field ${JSON.stringify(name)} has an unknown type`);
            this.#fields.push({ name, isOptional: `${type}`.endsWith("?"), check });
        }
    }
    /** Throws as the module would. With no definition, any object and any event pass. */
    inspect(input, event = "check") {
        if (this.#events?.has(event) === false)
            throw withReason(new ValidationError(`the policy never mentions the event ${JSON.stringify(event)}`));
        const fields = fieldsOf(input);
        for (const { name, isOptional, check } of this.#fields) {
            const [wanted, fits] = check;
            const value = Object.hasOwn(fields, name) ? fields[name] : undefined;
            if (fits(value) || (isOptional && (value === undefined || value === null)))
                continue;
            const fault = value === undefined ? "is missing" : `must be ${wanted}`;
            throw withReason(new ValidationError(`invalid input: the field ${JSON.stringify(name)} ${fault}`));
        }
    }
}
