import * as fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { hitRate } from "../../bench/zipf.js";
import { Interner, lfu, lru, sized, tinyLfu, ttl } from "../../client/cache/index.js";

/** Each policy, and the entry that it must drop first, given each one's uses and the times of its last use and write. */
const POLICIES = {
  lru: [(max) => lru({ max }), (entry) => entry.usedAt],
  sized: [(max) => sized({ maxSize: 3 * max, sizeOf: () => 3 }), (entry) => entry.usedAt],
  lfu: [(max) => lfu({ max }), (entry) => entry.uses * 1e6 + entry.usedAt],
  ttl: [(max) => ttl({ max, ttl: "1h" }), (entry) => entry.setAt],
  tinyLfu: [(max) => tinyLfu({ max })],
};

const step = fc.tuple(fc.constantFrom("set", "set", "set", "get", "get", "get", "peek", "delete"), fc.nat(9));

test.each(Object.keys(POLICIES))("%s agrees with a plain model", async (name) => {
  const [make, rank] = POLICIES[name];
  const property = fc.property(
    fc.integer({ min: 1, max: 7 }),
    fc.array(step, { minLength: 200, maxLength: 200 }),
    (max, steps) => {
      const policy = make(max);
      const model = new Map();
      for (const [now, [action, key]] of steps.entries()) {
        const held = model.get(key);
        const result = policy[action](key, action === "set" ? now : undefined);
        if (action === "delete") expect(result).toBe(model.delete(key));
        else if (action !== "set") expect(result).toBe(held?.setAt);
        else if (!held && model.size === max) {
          const order = [...model].sort(([a, x], [b, y]) => (rank ? rank(x) - rank(y) : policy.has(a) - policy.has(b)));
          model.delete(order[0][0]);
        }
        if (action === "set" || (action === "get" && held))
          model.set(key, { uses: (held?.uses ?? 0) + 1, usedAt: now, setAt: action === "set" ? now : held.setAt });
        if (now === 150) for (const each of [policy, model]) each.clear();
        expect([policy.size, [...model.keys()].every((each) => policy.has(each))]).toEqual([model.size, true]);
      }
    },
  );
  await fc.assert(property, { seed: 9, numRuns: 60 });
});

test("ttl drops what has expired, and sized what can never fit", () => {
  const clock = vi.spyOn(performance, "now").mockReturnValue(0);
  onTestFinished(() => clock.mockRestore());
  const brief = ttl({ max: 9, ttl: "1s" });
  for (const [now, key] of [
    [0, "a"],
    [1, "b"],
    [2, "a"],
  ])
    clock.mockReturnValue(now) && brief.set(key, now);
  clock.mockReturnValue(1001);
  expect([brief.size, brief.get("a"), brief.get("b")]).toEqual([1, 2, undefined]);

  const small = sized({ maxSize: 5 });
  for (const [key, value] of [
    ["a", "12"],
    ["b", "12"],
    ["b", "123456"],
  ])
    small.set(key, value);
  expect([small.get("a"), small.get("b")]).toEqual(["12", undefined]);
});

test("on a Zipf trace with scans, TinyLFU hits more often than LRU", () => {
  expect(hitRate(tinyLfu)).toBeGreaterThan(hitRate(lru) + 0.05);
});

test("the interner uses released handles again", () => {
  const interner = new Interner();
  expect(["a", "b", "a"].map((key) => interner.intern(key))).toEqual([0, 1, 0]);
  for (let i = 0; i < 1000; i++) interner.release(interner.intern(i));
  expect([interner.release(2), interner.intern("c"), interner.resolve(1), interner.handleOf(5), interner.size]).toEqual(
    [false, 2, "b", undefined, 3],
  );
});

test("ttl keeps each entry for its own TTL, and when full drops the one that would go next", () => {
  const clock = vi.spyOn(performance, "now");
  onTestFinished(() => clock.mockRestore());
  const action = fc.tuple(fc.nat(19), fc.option(fc.integer({ min: 0, max: 90 }), { nil: undefined, freq: 3 }));
  const property = fc.property(fc.integer({ min: 1, max: 15 }), fc.array(action, { minLength: 150 }), (max, steps) => {
    const policy = ttl({ max, ttl: 20 });
    const ends = new Map();
    for (const [step, [key, own]] of steps.entries()) {
      // No two entries end at the same moment.
      const now = step + step / 1024;
      clock.mockReturnValue(now);
      for (const [each, end] of ends) if (end <= now) ends.delete(each);
      if (own === 0) expect(policy.delete(key)).toBe(ends.delete(key));
      else {
        if (!ends.has(key) && ends.size === max) ends.delete([...ends].sort((a, b) => a[1] - b[1])[0][0]);
        policy.set(key, step, { ttl: own });
        ends.set(key, now + (own ?? 20));
      }
      if (step === 100) for (const each of [policy, ends]) each.clear();
      expect([policy.size, ends.keys().every((each) => policy.has(each))]).toEqual([ends.size, true]);
    }
  });
  fc.assert(property, { seed: 19, numRuns: 30 });

  const full = ttl({ max: 1, ttl: "1h" });
  full.set("a", 1);
  for (const options of [{ ttl: 0 }, { ttl: "soon" }, 5]) expect(() => full.set("b", 2, options)).toThrow("10min");
  expect(full.get("a")).toBe(1);
});
