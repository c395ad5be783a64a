// Sending one event to a policy.
import { execute } from "../commands/define.js";
import { policies } from "../commands/policies.js";
export class Checker {
    guard;
    policy;
    settings;
    constructor(guard, policy, 
    /** `refresh` is the milliseconds for which a fetched policy is used. */
    settings) {
        this.guard = guard;
        this.policy = policy;
        this.settings = settings;
    }
    /** One attempt, which records the event at most once. */
    check(input, options, sending) {
        return execute(this.guard.link, policies.check, [this.policy, input, options], sending);
    }
}
