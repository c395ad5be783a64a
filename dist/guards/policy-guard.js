// This file makes a guard of a policy that is stored in Redis.
import { objectOf } from "../commands/checked.js";
import { DeadlineRunner } from "../connections/deadline-runner.js";
import { Link } from "../connections/link.js";
import { unlessFull } from "../connections/watch.js";
import { optionCheck } from "../core/options.js";
import { storedPolicy } from "../policy/backends.js";
import { guardOver } from "./guard.js";
const checkOptions = optionCheck("createGuard", {
    client: true,
    whenUnavailable: true,
    deadline: true,
    policy: true,
    definition: true,
    refresh: true,
});
export function createGuard(options) {
    checkOptions(options);
    const { client, policy, definition, whenUnavailable, deadline, refresh } = objectOf(options, "the options");
    const runner = new DeadlineRunner(new Link(client), deadline);
    const operations = storedPolicy(runner, policy, refresh);
    return guardOver({
        operations,
        put: (source, how) => operations.put(source, how).catch((error) => {
            throw unlessFull(error);
        }),
        timed: (work, size) => runner.timed(work, size),
    }, { policy, definition, whenUnavailable });
}
