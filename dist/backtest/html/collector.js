// This file collects what the page needs beyond the summary. Its memory depends on the policy, and never on the events.
import { Distribution } from "./distribution.js";
import { Ranking } from "./ranking.js";
import { Timeline } from "./timeline.js";
function watch({ name, features, marks }, { rules }) {
    const members = [...features.map((feature) => feature.name), ...marks].map((member, index) => {
        const path = `${name}.${member}`;
        const limits = rules.flatMap((rule) => rule.thresholds.filter(({ feature }) => feature === path).map((threshold) => ({ ...threshold, rule })));
        // A value means little at an event for which no rule looks at it, such as a success that has just cleared it.
        const readers = limits.length ? limits.map(({ rule }) => rule) : rules;
        const events = new Set(readers.length ? readers.flatMap(({ on }) => on) : ["check"]);
        return { member, events, distribution: new Distribution(path, features[index], limits) };
    });
    return { name, stopped: new Ranking(), wronged: new Ranking(), members };
}
/** Collects the timeline, the distributions and the rankings from each verdict. */
export class Collector {
    policy;
    isLabelled;
    /** An action is any word, so this one is taken to let an event through, and all others to stop it. */
    passing;
    timeline;
    subjects;
    /** Counts the stopped events, by their label. */
    stopped = { positive: 0, negative: 0 };
    /** Counts the events that only one of the two policies stops. */
    newly = { stopped: 0, passed: 0, mistaken: 0 };
    /** Gives each rule's series in the timeline. The default is under null. */
    series;
    constructor(policy, isLabelled) {
        this.policy = policy;
        this.isLabelled = isLabelled;
        const actions = [policy.default, ...policy.rules.map(({ action }) => action)];
        this.passing = actions.find((action) => /^(allow|accept|approve|pass|permit)$/i.test(action)) ?? policy.default;
        this.series = new Map([null, ...policy.rules.map(({ name }) => name)].map((name, index) => [name, index]));
        this.timeline = new Timeline(this.series.size);
        this.subjects = policy.subjects.map((subject) => watch(subject, policy));
    }
    add({ event: { time, event = "check" }, outcome, against, label }) {
        const isStopped = outcome.action !== this.passing;
        this.timeline.add(time, this.series.get(outcome.rule));
        for (const shadow of outcome.shadows)
            this.timeline.add(time, this.series.get(shadow));
        if (isStopped && label !== undefined)
            this.stopped[label ? "positive" : "negative"]++;
        if (against && !against.error && isStopped === (against.action === this.passing)) {
            this.newly[isStopped ? "stopped" : "passed"]++;
            if (isStopped && label === false)
                this.newly.mistaken++;
        }
        const group = this.isLabelled ? Number(label ?? 2) : Number(isStopped);
        for (const { name, stopped, wronged, members } of this.subjects) {
            const id = outcome.subjects?.[name];
            if (id === null || id === undefined)
                continue;
            if (isStopped)
                stopped.add(id, time, outcome.rule, label);
            if (isStopped && label === false)
                wronged.add(id, time, outcome.rule, label);
            const values = outcome.values?.[name];
            for (const { member, events, distribution } of members)
                if (events.has(event))
                    distribution.add(values?.[member], group);
        }
    }
}
