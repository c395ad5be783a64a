import type { RuleId } from "../commands/rules.js";
import type { DeadlineRunner } from "../connections/deadline-runner.js";
import { type Duration } from "../core/duration.js";
import type { PolicyOperations } from "./operations.js";
/** Returns the operations of a stored policy. On a cluster, `refresh` is how old the copy that decides events may be. */
export declare function storedPolicy(runner: DeadlineRunner, id: RuleId, refresh?: Duration): PolicyOperations;
