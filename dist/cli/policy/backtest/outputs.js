// This file writes the files of --verdicts and --html.
import { accessSync, closeSync, constants, existsSync, openSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { verdictLine } from "../../../backtest/verdicts.js";
import { ValidationError } from "../../../core/errors.js";
import { unwritable } from "../../files.js";
/** Returns an observer that writes a line for each verdict. */
export function verdictWriter(path) {
    let opened;
    // The file is opened only when it is needed, so that a refused file of events leaves the last run's verdicts.
    const file = () => {
        try {
            opened ??= openSync(path, "w");
            return opened;
        }
        catch (error) {
            throw new ValidationError(`cannot write ${path}: ${error.code}`);
        }
    };
    return {
        observe: (batch) => writeFileSync(file(), batch.map(verdictLine).join("")),
        finish: () => closeSync(file()),
    };
}
/** Returns a function that writes the report's page. */
export function pageWriter(path) {
    const writing = (act) => {
        try {
            act();
        }
        catch (error) {
            throw unwritable(error, path);
        }
    };
    if (!path)
        throw new ValidationError("--html needs a file");
    // The path is tried now, since the run may be long. An earlier page stays until there is a new one.
    writing(() => {
        if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
            throw new Error("it is a folder");
        accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
    });
    return (html) => writing(() => writeFileSync(path, html));
}
