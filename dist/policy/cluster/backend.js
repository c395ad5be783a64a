import { FetchedRule } from "../fetched-rule.js";
import { ServerPolicy } from "../server.js";
import { Checker } from "./checker.js";
import { fetchCopy } from "./copy.js";
import { subjectKey } from "./subject-key.js";
/** This is the backend for the module on a cluster. It differs from a server's wherever a command must declare a subject's key. */
export class ClusterPolicy extends ServerPolicy {
    #fetched;
    #checker;
    /** `refresh` is the milliseconds for which a fetched copy decides events. */
    constructor(runner, id, refresh) {
        super(runner.link, id);
        this.#fetched = new FetchedRule(runner, (sending) => this.#fetch(sending), refresh, true);
        this.#checker = new Checker(runner, this.#fetched);
    }
    check(input, options, attempt) {
        return this.#checker.check(input, options, attempt);
    }
    /** The help desk fetches the policy for each call, so that it sees an edit at once. */
    async sourceFor(subject, id, sending) {
        const copy = await this.#fetch(sending);
        return { ...copy.byText, key: await subjectKey(this.link, copy, subject, id, sending) };
    }
    #fetch(sending) {
        return fetchCopy(this.link, this.id, this.#fetched.last, sending);
    }
}
