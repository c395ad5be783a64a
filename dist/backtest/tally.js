// Counts verdicts into the summary.
import { BadRowList } from "./problems.js";
const LINES_OF_A_CHANGE = 5;
class Count {
    events = 0;
    positive = 0;
    negative = 0;
    add(label) {
        this.events++;
        if (label)
            this.positive++;
        else if (label === false)
            this.negative++;
    }
    accuracy(all) {
        const { positive, negative } = this;
        return {
            truePositives: positive,
            falsePositives: negative,
            precision: positive + negative ? positive / (positive + negative) : null,
            recall: all.positive ? positive / all.positive : null,
        };
    }
}
/** Counts verdicts by their rule, action and label. */
export class Tally {
    isLabelled;
    #all = new Count();
    #policy;
    /** The default is under null. */
    #rules;
    #changes = new Map();
    #oldErrors;
    #from;
    #to;
    constructor({ policy, against }, isLabelled) {
        this.isLabelled = isLabelled;
        this.#policy = policy;
        this.#rules = new Map([null, ...policy.rules.map(({ name }) => name)].map((name) => [name, new Count()]));
        this.#oldErrors = against && new BadRowList();
    }
    observe(batch) {
        this.#from ??= batch[0]?.event.time;
        this.#to = batch.at(-1)?.event.time ?? this.#to;
        for (const { event, outcome, against, label } of batch) {
            this.#all.add(label);
            this.#count(outcome.rule).add(label);
            for (const name of outcome.shadows)
                this.#count(name).add(label);
            if (against?.error)
                this.#oldErrors?.add(event.line, against.error.message);
            else if (against && (against.action !== outcome.action || against.rule !== outcome.rule))
                this.#change({ action: against.action, rule: against.rule }, outcome, event.line);
        }
    }
    #count(rule) {
        return this.#rules.get(rule);
    }
    #change(from, { action, rule }, line) {
        const key = JSON.stringify([from.rule, rule]);
        const change = this.#changes.get(key) ?? { from, to: { action, rule }, events: 0, lines: [] };
        if (!change.events)
            this.#changes.set(key, change);
        if (change.events++ < LINES_OF_A_CHANGE)
            change.lines.push(line);
    }
    summary(badRows, reordered) {
        const { events, positive, negative } = this.#all;
        const rules = this.#policy.rules.map(({ name, action, shadow }) => {
            const count = this.#count(name);
            return { name, action, shadow, events: count.events, ...(this.isLabelled && count.accuracy(this.#all)) };
        });
        const byDefault = this.#count(null).events;
        const actions = new Map([[this.#policy.default, byDefault]]);
        for (const rule of rules)
            if (!rule.shadow)
                actions.set(rule.action, (actions.get(rule.action) ?? 0) + rule.events);
        const changes = [...this.#changes.values()].sort((a, b) => b.events - a.events);
        const total = (some) => some.reduce((sum, change) => sum + change.events, 0);
        const moment = (time) => (time === undefined ? null : new Date(time).toISOString());
        return {
            events,
            from: moment(this.#from),
            to: moment(this.#to),
            actions: Object.fromEntries(actions),
            rules,
            byDefault,
            neverFired: rules.filter((rule) => !rule.events).map(({ name }) => name),
            reordered,
            badRows,
            labels: this.isLabelled ? { positive, negative, unlabelled: events - positive - negative } : undefined,
            against: this.#oldErrors && {
                changed: total(changes),
                actionChanged: total(changes.filter(({ from, to }) => from.action !== to.action)),
                changes,
                errors: this.#oldErrors,
            },
        };
    }
}
