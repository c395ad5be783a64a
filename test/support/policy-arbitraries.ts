// Random policies and traffic, with the meaning of each expression in JavaScript.

import * as fc from "fast-check";
import { rule } from "./policies.js";
import { kindOf } from "./policy-model.js";

const one = fc.constantFrom;
const sometimes = (arbitrary, odds = 3) =>
  fc.oneof({ weight: odds - 1, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });
const withoutUndefined = (value) => JSON.parse(JSON.stringify(value));

export const MEANINGS = new Map([
  [true, () => true],
  ["input.ok", (input) => input.ok],
  ["input.amount", (input) => input.amount],
  ["input.item", (input) => input.item],
  ["input.shop", (input) => input.shop],
]);

const EVENTS = ["check", "success", "refund"];
const ACTIONS = ["allow", "deny", "review"];
const ZONES = ["Europe/Oslo", "America/New_York", "Australia/Sydney", "Asia/Kathmandu", "America/Havana"];
const SUBJECTS = { user: "user", card: "card", visit: ["user", "shop"] };
const FEATURES = Object.keys(SUBJECTS).flatMap((subject) => ["a", "b", "c"].map((name) => `${subject}.${name}`));
const MARKS = ["user.held", "card.held"];

const span = one("1s", "7s", "1min", "15min", "25h");
const some = (names) => fc.oneof(one(...names), fc.subarray(names, { minLength: 1 }));
const HORIZONS = {
  within: fc.record({ within: span }),
  each: fc.record({ each: one("minute", "hour", "day", "week", "month", "year"), zone: one(undefined, ...ZONES) }),
  drains: fc.record({ drains: one("1/1s", "10/1min", "2.5/7s", "3/1h") }),
  halflife: fc.record({ halflife: span }),
};
const condition = one(true, true, "input.ok");
const value = one("input.item", "input.shop", "input.amount");
const cap = one(undefined, 3, 5);
const undo_on = sometimes(one("refund"), 2);

const formOf = (kind, horizon) =>
  fc
    .tuple(
      fc.record(kind),
      horizon,
      fc.record({
        on: sometimes(some(EVENTS), 4),
        keep: sometimes(some(ACTIONS)),
        reset_on: sometimes(one("success"), 4),
      }),
    )
    .map((parts) => withoutUndefined(Object.assign({}, ...parts)));

const FORMS = [
  ...Object.values(HORIZONS).flatMap((horizon) => [
    formOf({ count: condition, undo_on }, horizon),
    formOf({ sum: one("input.amount"), undo_on }, horizon),
  ]),
  ...[{ distinct: value, cap }, { new: value, cap }, { last: value }, { since: condition }].map((kind) =>
    formOf(kind, HORIZONS.within),
  ),
];

/** A feature in three editions: the second has another length of horizon, and the third is of another form. */
const feature = fc
  .uniqueArray(fc.nat(FORMS.length - 1), { minLength: 2, maxLength: 2 })
  .chain(([first, other]) => fc.tuple(FORMS[first], FORMS[first], FORMS[other], fc.nat(3)))
  .map(([first, second, other, changes]) => {
    const { within, drains, halflife } = second;
    const resized = changes & 1 ? withoutUndefined({ ...first, within, drains, halflife }) : first;
    return [first, resized, changes & 2 ? other : resized];
  });

const mark = fc.record({
  for: fc.oneof(span, fc.array(span, { minLength: 1, maxLength: 3 })),
  forget: sometimes(span, 2),
});

const sketch = fc.record({
  path: one(...FEATURES, ...MARKS),
  size: one(0, 1, 2, 2.5, 4, 40),
  action: one(...ACTIONS),
  on: sometimes(some(EVENTS)),
  shadow: sometimes(one(true), 4),
  mark: sometimes(some(MARKS)),
  reset: sometimes(some(FEATURES), 6),
});

function conditionOn(path, definition, size) {
  const kind = definition ? kindOf(definition) : "mark";
  const limit = kind === "distinct" ? Math.min(size, 2) : size;
  const [text, meaning] = {
    mark: [path, (seen) => seen],
    new: [path, (seen) => seen],
    last: [`${path} == ${definition?.last}`, (seen, input) => seen === (MEANINGS.get(definition.last)(input) ?? null)],
    // It fails while it is null, which only a shadow rule may.
    since: [`${path} < duration('${size}s')`, (seen) => seen !== null && seen < 1000 * size],
  }[kind] ?? [`${path} > ${limit}`, (seen) => seen > limit];
  const guarded = kind === "since" ? `${path} != null && ${text}` : text;
  for (const spelling of [text, guarded]) MEANINGS.set(spelling, (input, values) => meaning(values[path], input));
  return [guarded, text];
}

function documentOf(features, marks, sketches, hasMarks) {
  const subjects = Object.fromEntries(Object.entries(SUBJECTS).map(([name, by]) => [name, { by, track: {} }]));
  FEATURES.forEach((path, i) => {
    subjects[path.split(".")[0]].track[path.split(".")[1]] = features[i];
  });
  MARKS.forEach((path, i) => {
    subjects[path.split(".")[0]].marks = { held: marks[i] };
  });
  const rules = sketches.map(({ path, size, action, mark, ...rest }, i) => {
    const spellings = conditionOn(path, features[FEATURES.indexOf(path)], size);
    return rule(`rule ${i}`, spellings[rest.shadow ? 1 : 0], action, { ...rest, mark: hasMarks ? mark : undefined });
  });
  // So that every event and action is known.
  MEANINGS.set(false, () => false);
  rules.push(...ACTIONS.map((action) => rule(action, false, action, { on: EVENTS })));
  const input = { user: "string", card: "int?", shop: "int", item: "string?", amount: "number?", ok: "bool" };
  return withoutUndefined({ policy: 1, input, subjects, rules, default: "allow" });
}

const exactly = (arbitrary, count) => fc.array(arbitrary, { minLength: count, maxLength: count });

/** Three editions of one policy. */
export const editions = (hasMarks = true) =>
  fc
    .tuple(
      exactly(feature, FEATURES.length),
      exactly(mark, MARKS.length),
      exactly(fc.array(sketch, { maxLength: 5, size: "max" }), 3),
    )
    .map(([features, marks, sketches]) =>
      sketches.map((rules, i) =>
        documentOf(
          features.map((forms) => forms[i]),
          marks,
          rules,
          hasMarks,
        ),
      ),
    );

export const input = fc.record({
  user: one("ada", "ada", "ada", "bob"),
  card: one(1, 1, 2, null),
  shop: one(7, 7, 8),
  item: one(null, ..."abcdefg"),
  amount: one(null, 0, 0.1, 0.2, 0.000001, 1, 1, 3, 19.99),
  ok: fc.boolean(),
});

/** Each event comes a gap after the one before. */
export const traffic = (gaps, maxLength) =>
  fc.array(fc.record({ gap: one(...gaps), event: one(...Array(10).fill("check"), ...EVENTS, "refund"), input }), {
    minLength: maxLength / 2,
    maxLength,
    size: "max",
  });
