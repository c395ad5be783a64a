/**
 * This is the backend for the engine in this process, which stores no text and keeps no log. It is given its `Policy`, so
 * importing it loads no addon.
 */
export class EmbeddedPolicy {
    policy;
    now;
    constructor(policy, now = Date.now) {
        this.policy = policy;
        this.now = now;
    }
    async check(input, options) {
        return this.policy.check(input, { ...options, time: this.now() });
    }
    async show(subject, id) {
        return this.policy.show(subject, id, { time: this.now() });
    }
    async mark(subject, id, mark, duration) {
        const at = { time: this.now() };
        const found = this.policy.show(subject, id, at)[mark] === true;
        this.policy.mark(subject, id, mark, duration, at);
        return { found };
    }
    async forget(subject, id) {
        return { found: this.policy.forget(subject, id, { time: this.now() }) };
    }
}
