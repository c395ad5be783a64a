// The page of --html. Load this lazily: it brings the libraries that draw.

import { accessSync, constants, existsSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { ValidationError } from "../../../../core/errors.js";
import type { PolicyOutline } from "../../../../engine/index.js";
import type { Observer } from "../types.js";
import { Collector } from "./collector.js";
import { type Names, page } from "./page.js";

const CAUSES: Record<string, string> = { ENOENT: "there is no such folder", EACCES: "permission is denied" };

export function pageWriter(path: string, policy: PolicyOutline, names: Names, isLabelled: boolean): Observer {
  const writing = (act: () => void): void => {
    try {
      act();
    } catch (error) {
      const { code = "", message } = error as NodeJS.ErrnoException;
      throw new ValidationError(`cannot write ${path}: ${CAUSES[code] ?? (code || message)}`);
    }
  };
  if (!path) throw new ValidationError("--html needs a file");
  // Now, since the run may be long; but an earlier page stays until there is a new one.
  writing(() => {
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new Error("it is a folder");
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
  });
  const collector = new Collector(policy, isLabelled);
  return {
    needs: { values: true, subjects: true },
    observe(batch) {
      for (const judged of batch) collector.add(judged);
    },
    finish(summary) {
      const text = page(summary, collector, names);
      writing(() => writeFileSync(path, text));
    },
  };
}
