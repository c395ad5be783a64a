// This file says which column holds what.
import { ValidationError } from "../core/errors.js";
import { quoted } from "./problems.js";
/** Folds a column's name, so that "User ID" finds user_id. */
export function folded(name) {
    return name.toLowerCase().replace(/[\s_\p{Cf}-]/gu, "");
}
/** Names the columns for the time, the event, the label and each field. */
export class Columns {
    time;
    event;
    label;
    fields = new Map();
    /** These are the policy's fields and, if they are not the same, the old policy's. */
    inputs;
    /** `maps` names the columns that are not called as their fields are. */
    constructor(inputs, maps, label) {
        this.inputs = [...new Map(inputs.map((input) => [JSON.stringify(input), input])).values()];
        const known = new Set(["time", "event", ...inputs.flat().map(({ name }) => name)]);
        const names = new Map();
        for (const [field, name] of maps) {
            if (!known.has(field))
                throw new ValidationError(`--map takes field=column, and ${quoted(field)} is none of ${[...known].join(", ")}`);
            if (names.has(field))
                throw new ValidationError(`--map names ${field} twice`);
            names.set(field, name);
        }
        const column = (field, isRequired) => ({
            field,
            name: names.get(field) ?? field,
            isRequired: isRequired || names.has(field),
        });
        this.time = column("time", true);
        this.event = column("event", false);
        this.label = label === undefined ? undefined : { field: undefined, name: label, isRequired: true };
        for (const { name, optional } of inputs.flat())
            if (!this.fields.get(name)?.isRequired)
                this.fields.set(name, column(name, !optional));
    }
    get all() {
        return [this.time, this.event, ...this.fields.values(), ...(this.label ? [this.label] : [])];
    }
}
export function missingColumns(file, missing, found) {
    const names = [...new Set(missing.map(({ name }) => quoted(name)))].join(" or ");
    const has = found.slice(0, 30).map(quoted).join(", ") || "none";
    const field = missing.find((column) => column.field)?.field;
    const hint = field ? `. If it has another name, give --map ${field}=column` : "";
    return new ValidationError(`${file} has no column ${names}; it has ${has}${hint}`);
}
