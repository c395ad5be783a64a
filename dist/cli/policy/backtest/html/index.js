// The page of --html. Load this lazily: it brings the libraries that draw.
import { accessSync, constants, existsSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { ValidationError } from "../../../../core/errors.js";
import { Collector } from "./collector.js";
import { page } from "./page.js";
const CAUSES = { ENOENT: "there is no such folder", EACCES: "permission is denied" };
export function pageWriter(path, policy, names, isLabelled) {
    const writing = (act) => {
        try {
            act();
        }
        catch (error) {
            const { code = "", message } = error;
            throw new ValidationError(`cannot write ${path}: ${CAUSES[code] ?? (code || message)}`);
        }
    };
    if (!path)
        throw new ValidationError("--html needs a file");
    // Now, since the run may be long; but an earlier page stays until there is a new one.
    writing(() => {
        if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
            throw new Error("it is a folder");
        accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
    });
    const collector = new Collector(policy, isLabelled);
    return {
        needs: { values: true, subjects: true },
        observe(batch) {
            for (const judged of batch)
                collector.add(judged);
        },
        finish(summary) {
            const text = page(summary, collector, names);
            writing(() => writeFileSync(path, text));
        },
    };
}
