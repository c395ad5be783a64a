// This file notices an option that nothing reads. It gives a warning, as a program may pass one object to several libraries.
import { ValidationError } from "./errors.js";
import { nearest } from "./spelling.js";
/** These bound the memory and the output, should a program pass its data as options. */
const MOST_WARNINGS = 32;
const LONGEST_NAME = 48;
/** Makes the check for one function's options. `place` is what messages call it. They never show a value. */
export function optionCheck(place, names, risk) {
    const known = new Set(Object.keys(names));
    const warned = new Set();
    function notice(name, options) {
        const meant = risk?.(name, options[name], options);
        if (!meant && (warned.has(name) || warned.size >= MOST_WARNINGS))
            return;
        const shown = name.slice(0, LONGEST_NAME);
        const fault = `${place} has no option ${JSON.stringify(shown)}`;
        if (meant)
            throw new ValidationError(`${fault}, and would store plaintext. Did you mean "${String(meant)}"?`);
        warned.add(name);
        process.emitWarning(`${fault}, and ignores it. The nearest is "${nearest(shown, [...known])}".`, {
            type: "WeirWarning",
            code: "WEIR_UNKNOWN_OPTION",
        });
    }
    return (options) => {
        // Options of the wrong type are for the function itself to refuse.
        if (typeof options !== "object")
            return;
        for (const name in options)
            if (!known.has(name))
                notice(name, options);
    };
}
