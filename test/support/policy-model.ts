// What a policy means, by keeping every event. The manual leaves room in three places: a window of more than 32 events, a
// clock that has stepped back, and a horizon whose length has changed. So a feature has a least and a most value, which are
// the same anywhere else.

const UNITS = { ms: 1, s: 1000, min: 60_000, h: 3_600_000, d: 86_400_000 };
const KINDS = ["count", "sum", "distinct", "new", "last", "since"];
const HORIZONS = ["within", "each", "drains", "halflife"];
const MILLION = 1e6;

export const milliseconds = (text) => Number.parseInt(text, 10) * UNITS[text.replace(/^\d+/, "")];
export const kindOf = (feature) => KINDS.find((kind) => kind in feature);
export const horizonOf = (feature) => HORIZONS.find((horizon) => horizon in feature);
const listed = (names) => [names ?? []].flat();
const total = (entries) => entries.reduce((sum, entry) => sum + entry.value, 0);

const formats = new Map();

export function offsetAt(timeZone, time) {
  if (!formats.has(timeZone))
    formats.set(timeZone, new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" }));
  const [, sign, hours, minutes] = /([+-])(\d\d):(\d\d)$/.exec(formats.get(timeZone).format(time)) ?? [0, "+", 0, 0];
  return Number(`${sign}1`) * (hours * UNITS.h + minutes * UNITS.min);
}

/** A number that is the same throughout a period, and larger in the next. */
function periodOf({ each, zone = "UTC" }, time) {
  const local = new Date(time + offsetAt(zone, time));
  const day = Math.floor(local / UNITS.d);
  return {
    minute: time - (local % UNITS.min),
    hour: time - (local % UNITS.h),
    day,
    week: day - ((local.getUTCDay() + 6) % 7),
    month: 12 * local.getUTCFullYear() + local.getUTCMonth(),
    year: local.getUTCFullYear(),
  }[each];
}

function decayed({ drains, halflife }, level, elapsed) {
  if (halflife) return level / 2 ** (elapsed / milliseconds(halflife));
  const [amount, span] = drains.split("/");
  return Math.max(0, level - (amount * MILLION * elapsed) / milliseconds(span));
}

/** One feature of one subject, read for its least value or for its most. Amounts are in millionths. */
class Ledger {
  entries = [];

  constructor(public isMost) {}

  copy() {
    return Object.assign(new Ledger(this.isMost), { entries: this.entries.map((entry) => ({ ...entry })) });
  }

  /** At most, all the time that has passed forwards; at least, what has passed beyond the furthest that the clock had been. */
  elapsed(from, to) {
    return this.isMost ? Math.max(0, to.now - from.furthest) : to.travelled - from.travelled;
  }

  live(feature, clock) {
    if (!feature.each)
      return this.entries.filter((entry) => this.elapsed(entry, clock) < milliseconds(feature.within) + entry.slack);
    const current = periodOf(feature, this.isMost ? clock.now : clock.furthest);
    return this.entries.filter((entry) => entry.period >= current);
  }

  add(feature, clock, value) {
    const period = feature.each && periodOf(feature, this.isMost ? clock.furthest : clock.now);
    this.entries.push({ ...clock, value, period, slack: 0 });
    if (feature.each) this.entries.sort((left, right) => left.period - right.period);
    if (!this.isMost || !feature.within || !("count" in feature || "sum" in feature)) return;
    const live = this.live(feature, clock);
    if (live.length <= 32) return;
    for (const entry of live) {
      if (entry.blurredBy !== feature.within) entry.slack += milliseconds(feature.within) / 30;
      entry.blurredBy = feature.within;
    }
  }

  undo(feature, clock, amount) {
    if (feature.drains || feature.halflife) return this.add(feature, clock, -amount);
    let left = amount;
    for (const entry of this.entries.toReversed()) {
      const taken = Math.min(left, entry.value);
      entry.value -= taken;
      left -= taken;
    }
    this.entries = this.entries.filter((entry) => entry.value);
  }

  /** `editions` are the forms that the feature has had, the present one last. */
  level(editions, clock) {
    const pick = this.isMost ? Math.max : Math.min;
    const fall = (level, from, to) =>
      pick(...editions.map((edition) => decayed(edition, level, this.elapsed(from, to))));
    let level = 0;
    this.entries.forEach((entry, i) => {
      level = fall(Math.max(0, level + entry.value), entry, this.entries[i + 1] ?? clock);
    });
    return level;
  }

  read(editions, clock, operand) {
    const feature = editions.at(-1);
    if (feature.drains || feature.halflife) return this.level(editions, clock) / MILLION;
    const live = this.live(feature, clock);
    const newest = live.at(-1);
    const recent = [...new Set(live.map((entry) => entry.value).reverse())].slice(0, feature.cap ?? 64);
    const kind = kindOf(feature);
    if (kind === "distinct") return recent.length;
    if (kind === "new") return operand !== null && !recent.includes(operand);
    if (kind === "last") return newest ? newest.value : null;
    if (kind === "since") return newest ? this.elapsed(newest, clock) : null;
    return total(live) / MILLION;
  }
}

export class Model {
  clock = { now: 0, furthest: 0, travelled: 0 };
  /** By `subject.name`. */
  editions = new Map();
  /** By `subject.name`, then by the subject's id. */
  states = new Map();

  /** `meanings` gives, for each expression's text, a function of the input and the subjects' values. */
  constructor(public meanings) {}

  setClock(now) {
    const { furthest, travelled } = this.clock;
    this.clock = { now, furthest: Math.max(furthest, now), travelled: travelled + Math.max(0, now - this.clock.now) };
    // An event that is over a minute ahead of the clock may be brought back into the clock's own period.
    for (const [path, editions] of this.editions)
      for (const [least] of editions.at(-1).each ? (this.states.get(path)?.values() ?? []) : [])
        if (least.entries.some((entry) => entry.furthest - now > UNITS.min))
          for (const entry of least.entries) entry.period = Math.min(entry.period, periodOf(editions.at(-1), now));
  }

  put(policy) {
    this.policy = policy;
    for (const [subject, { track }] of Object.entries(policy.subjects))
      for (const [name, feature] of Object.entries(track)) {
        const path = `${subject}.${name}`;
        const before = this.editions.get(path)?.at(-1);
        if (!before || kindOf(before) !== kindOf(feature) || horizonOf(before) !== horizonOf(feature)) {
          this.editions.set(path, []);
          this.states.delete(path);
        } else if (feature.within)
          for (const [least] of this.states.get(path)?.values() ?? []) least.entries = least.live(before, this.clock);
        this.editions.get(path).push(feature);
      }
  }

  /** A subject that is left out gets a state that nothing keeps. */
  state(path, input, empty) {
    const parts = listed(this.policy.subjects[path.split(".")[0]].by).map((field) => input[field] ?? null);
    if (parts.includes(null)) return empty;
    if (!this.states.has(path)) this.states.set(path, new Map());
    const states = this.states.get(path);
    const id = JSON.stringify(parts);
    if (!states.has(id)) states.set(id, empty);
    return states.get(id);
  }

  ledgers = (path, input) => this.state(path, input, [new Ledger(false), new Ledger(true)]);
  mark = (path, input) => this.state(path, input, { until: Number.NEGATIVE_INFINITY, times: 0 });
  left = (path, input) => Math.max(0, this.mark(path, input).until - this.clock.now);

  paths(group) {
    return Object.entries(this.policy.subjects).flatMap(([subject, groups]) =>
      Object.entries(groups[group] ?? {}).map(([name, definition]) => [`${subject}.${name}`, definition]),
    );
  }

  /** Null if the event brings nothing. */
  operand(feature, input) {
    const kind = kindOf(feature);
    const value = this.meanings.get(feature[kind])(input) ?? null;
    if (kind === "count" || kind === "since") return value ? MILLION : null;
    return kind === "sum" ? Math.round(value * MILLION) || null : value;
  }

  feed(ledger, feature, input, event) {
    const operand = this.operand(feature, input);
    if (operand !== null && listed(feature.on ?? "check").includes(event)) ledger.add(feature, this.clock, operand);
  }

  /** All that happens before the rules run. Returns the two bounds of each value that they see. */
  begin(input, event) {
    const bounds = {};
    for (const [path, feature] of this.paths("track")) {
      const operand = this.operand(feature, input);
      bounds[path] = this.ledgers(path, input).map((ledger) => {
        if (listed(feature.reset_on).includes(event)) ledger.entries = [];
        if (listed(feature.undo_on).includes(event) && operand) ledger.undo(feature, this.clock, operand);
        const seen = ledger.copy();
        if (KINDS.indexOf(kindOf(feature)) < 3) this.feed(seen, feature, input, event);
        return seen.read(this.editions.get(path), this.clock, operand);
      });
    }
    for (const [path] of this.paths("marks")) bounds[path] = Array(2).fill(this.left(path, input) > 0);
    return bounds;
  }

  /** Given the values that the rules saw, it decides and records. The wait is that for marks alone. */
  finish(input, event, values) {
    const isTrue = (rule) => listed(rule.on ?? "check").includes(event) && this.meanings.get(rule.if)(input, values);
    const matches = this.policy.rules.filter(isTrue);
    const rule = matches.find(({ shadow }) => !shadow);
    const shadows = (rule ? matches.slice(0, matches.indexOf(rule)) : matches).map(({ name }) => name);
    const action = rule ? rule.then : this.policy.default;

    for (const [path, feature] of this.paths("track"))
      for (const ledger of this.ledgers(path, input)) {
        if (!feature.keep || listed(feature.keep).includes(action)) this.feed(ledger, feature, input, event);
        if (listed(rule?.reset).includes(path)) ledger.entries = [];
      }
    let wait = 0;
    for (const [path, definition] of this.paths("marks")) {
      const isSet = listed(rule?.mark).includes(path);
      if (isSet && !this.left(path, input)) this.setMark(this.mark(path, input), definition);
      if (isSet || rule?.if === path) wait = Math.max(wait, this.left(path, input));
    }
    return { action, rule, shadows, wait };
  }

  setMark(mark, { for: durations, forget = "24h" }) {
    if (this.clock.now - mark.until >= milliseconds(forget)) mark.times = 0;
    mark.until = this.clock.now + milliseconds(listed(durations)[mark.times++] ?? listed(durations).at(-1));
  }
}
