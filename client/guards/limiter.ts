import { BUCKET_OPTIONS, type Bucket, type CounterInfo, dc, type Taken } from "../commands/counters.js";
import { execute } from "../commands/define.js";
import { DeadlineRunner } from "../connections/deadline-runner.js";
import { Link, type SendOptions } from "../connections/link.js";
import { ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import { answeringOutages, type GuardOptions, type Unavailable } from "./outage.js";
import { type Quota, quotaOf, standing } from "./quota.js";

/** These are the options of a limiter with one limit. */
export interface LimiterOptions extends GuardOptions, Bucket {
  /** Goes before each id to make its key. Limiters with different settings need different ones. */
  prefix: string;
}

/** These are the options of a limiter with several limits. */
export interface JointLimiterOptions extends GuardOptions, Pick<LimiterOptions, "prefix"> {
  /** Gives each limit's settings under its name. An amount is taken from all of them, or from none. */
  limits: Record<string, Omit<Bucket, "decay">>;
}

const checkOptions = optionCheck<LimiterOptions | JointLimiterOptions>("createLimiter", {
  client: true,
  whenUnavailable: true,
  deadline: true,
  ...BUCKET_OPTIONS,
  prefix: true,
  limits: true,
});
const checkLimit = optionCheck<Bucket>("a limit of createLimiter", BUCKET_OPTIONS);

/** This is a limiter's answer. Of several limits, it has the least that remains and the longest waits, and each one's own in `limits`. */
export type Limit = (Taken & { status: "allowed" | "limited"; limits?: Record<string, Taken> }) | Unavailable;

/** Counts what each id takes. Only an amount that is left out is 1. One that is undefined is refused. */
export interface Limiter {
  /** This is the capacity, or of several limits, the smallest. */
  readonly capacity: number;
  /** Counts the milliseconds that a full counter of that capacity takes to empty. */
  readonly window: number;
  readonly quotas: readonly Quota[];
  take(id: string, amount?: number): Promise<Limit>;
  /** Tells what remains, and whether the amount would fit. It takes nothing. */
  peek(id: string, amount?: number): Promise<Limit>;
  /** Gives back what was taken. False if Redis was unavailable. */
  refund(id: string, amount?: number): Promise<boolean>;
  /** Gives back everything. False if Redis was unavailable. */
  reset(id: string): Promise<boolean>;
}

type Counter = Quota & { key: string };

/** DC.MTAKE takes at most this many limits. */
const MAX_LIMITS = 64;

function amountOf(given: unknown[], { signed = false } = {}): number {
  if (!given.length) return 1;
  const [value] = given;
  const isNumeric = typeof value === "bigint" || (typeof value === "string" && /^[\d.e+-]+$/i.test(value));
  const amount = isNumeric ? Number(value) : value;
  if (typeof amount !== "number" || !Number.isFinite(amount))
    throw new ValidationError("amount must be a finite number; leave it out for 1");
  if (amount < 0 && !signed) throw new ValidationError("amount must not be negative");
  return amount;
}

function jointQuotas(options: JointLimiterOptions & Partial<Bucket>): Quota[] {
  if ([options.capacity, options.degradeRate, options.interval, options.decay].some((value) => value !== undefined))
    throw new ValidationError("give either limits, or capacity, degradeRate, interval and decay, but not both");
  const entries = Object.entries(options.limits ?? {});
  if (!entries.length || entries.length > MAX_LIMITS || entries.some(([, bucket]) => !bucket))
    throw new ValidationError(`limits must be an object that gives the settings of 1 to ${MAX_LIMITS} limits by name`);
  for (const [, bucket] of entries) checkLimit(bucket);
  const quotas = entries.map(([name, bucket]) => quotaOf(name, bucket));
  if (quotas.some(({ decay }) => decay === "smooth"))
    throw new ValidationError(
      "limits that are charged together fall in steps: use a short interval in place of smooth",
    );
  return quotas;
}

function limitOf<T extends Taken>(taken: T): Limit {
  return { status: taken.allowed ? "allowed" : "limited", ...taken };
}

function together(entries: [string, Taken][]): Taken & { limits: Record<string, Taken> } {
  const each = entries.map(([, taken]) => taken);
  return {
    allowed: each.every(({ allowed }) => allowed),
    remaining: Math.min(...each.map(({ remaining }) => remaining)),
    retryAfter: Math.max(...each.map(({ retryAfter }) => retryAfter)),
    emptyIn: Math.max(...each.map(({ emptyIn }) => emptyIn)),
    limits: Object.fromEntries(entries),
  };
}

export function createLimiter(options: LimiterOptions | JointLimiterOptions): Limiter {
  checkOptions(options);
  const link = new Link(options.client);
  const attempt = answeringOutages(new DeadlineRunner(link, options.deadline), options.whenUnavailable);
  const { prefix } = options;
  if (typeof prefix !== "string") throw new ValidationError("prefix must be a string");
  const isJoint = "limits" in options && options.limits !== undefined;
  const quotas = Object.freeze(isJoint ? jointQuotas(options) : [quotaOf("default", options as LimiterOptions)]);
  const smallest = quotas.reduce((least, quota) => (quota.capacity < least.capacity ? quota : least));

  function keyOf(id: string, { name }: Quota): string {
    if (typeof id !== "string") throw new ValidationError("a limiter's id must be a string");
    // The hash tag keeps an id's counters in one slot. An empty tag is no tag, so it never starts with the id.
    return isJoint ? `${prefix}{id:${id}}:${name}` : prefix + id;
  }

  const countersOf = (id: string): Counter[] => quotas.map((quota) => ({ ...quota, key: keyOf(id, quota) }));
  const read = (counters: Counter[], sending: SendOptions): Promise<(CounterInfo | null)[]> =>
    Promise.all(counters.map(({ key }) => execute(link, dc.info, [key], sending)));

  async function takeOne(id: string, amount: number, sending: SendOptions): Promise<Limit> {
    const { capacity, degradeRate, interval, decay } = smallest;
    const options = { capacity, degradeRate, interval, decay, amount };
    return limitOf(await execute(link, dc.take, [keyOf(id, smallest), options], sending));
  }

  async function takeAll(id: string, amount: number, sending: SendOptions): Promise<Limit> {
    const counters = countersOf(id);
    const buckets = counters.map(({ key, capacity, degradeRate, interval }) => ({
      key,
      capacity,
      degradeRate,
      interval,
    }));
    // DC.MTAKE alone decides. The reads that follow it in the same round trip only tell what remains.
    const [{ allowed, retryAfter, refused }, infos] = await Promise.all([
      execute(link, dc.mTake, [buckets, amount], sending),
      read(counters, sending),
    ]);
    const entries = counters.map((counter, i): [string, Taken] => {
      const fits = !refused.some((key) => key.endsWith(`}:${counter.name}`));
      const state = standing(counter, infos[i] ?? null, amount);
      return [counter.name, { ...state, allowed: fits, retryAfter: fits ? 0 : Math.min(state.retryAfter, retryAfter) }];
    });
    return limitOf({ ...together(entries), allowed, retryAfter });
  }

  async function peek(id: string, amount: number, sending: SendOptions): Promise<Limit> {
    const infos = await read(countersOf(id), sending);
    const stateOf = (quota: Quota, i: number): Taken => standing(quota, infos[i] ?? null, amount);
    return limitOf(
      isJoint ? together(quotas.map((quota, i) => [quota.name, stateOf(quota, i)])) : stateOf(smallest, 0),
    );
  }

  async function giveBack(id: string, amount: number): Promise<boolean> {
    const counters = countersOf(id);
    const outcome = await attempt((sending) =>
      Promise.all(counters.map(({ key }) => execute(link, dc.decr, [key, amount], sending))),
    );
    return Array.isArray(outcome);
  }

  const take = isJoint ? takeAll : takeOne;
  return {
    capacity: smallest.capacity,
    window: smallest.window,
    quotas,
    take: (id, ...amount) => attempt((sending) => take(id, amountOf(amount), sending)),
    peek: (id, ...amount) => attempt((sending) => peek(id, amountOf(amount), sending)),
    refund: async (id, ...amount) => giveBack(id, amountOf(amount, { signed: true })),
    // Unlike DEL, this needs no further right, and never removes a key that is not a counter.
    reset: (id) => giveBack(id, Number.MAX_VALUE),
  };
}
