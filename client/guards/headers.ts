// This file says what a limiter's answer or a guard's verdict means in HTTP. Nothing here knows of a server or a framework.

import type { Taken } from "../commands/counters.js";
import type { Limit, Limiter } from "./limiter.js";
import { type Quota, refillIn } from "./quota.js";

/** This is what the headers need of a limiter. One of the user's own making may have no `quotas`. */
export type Described = Pick<Limiter, "capacity" | "window"> & Partial<Pick<Limiter, "quotas">>;

/** These options shape the headers of an answer. */
export interface HeaderOptions {
  /** This is what the headers call the limit. With several limits, it goes before each one's name. */
  name?: string;
  /** Reads a header that the response already has, so that an earlier limiter's items stay. */
  existing?(header: string): string | null | undefined;
}

/** This is what to tell an HTTP caller. */
export interface Answer {
  /** This is the status to refuse with, and is absent if the request may go on. */
  refusal?: 429 | 503;
  headers: Record<string, string>;
}

/** This is what an answer needs of a verdict. */
export interface Judged {
  action: string;
  retryAfter: number;
  unavailable: boolean;
}

/** This is all that a refused caller is told, so no rule or action is shown. */
export const REFUSALS = { 429: "Too Many Requests\n", 503: "Service Unavailable\n" };

const outage = (passes: boolean): Answer =>
  passes ? { headers: {} } : { refusal: 503, headers: { "Retry-After": "1" } };

interface Item {
  name: string;
  capacity: number;
  window: number;
  remaining: number;
  refill: number;
}

/** A structured field's integer has at most 15 digits. */
const whole = (value: number): number => Math.min(Math.floor(value), 999_999_999_999_999);
const seconds = (time: number): number => whole(Math.ceil(time / 1000));

function itemsOf(limiter: Described, limit: Taken & { limits?: Record<string, Taken> }, name?: string): Item[] {
  const { capacity, window, quotas } = limiter;
  if (!quotas)
    return [{ name: name ?? "default", capacity, window, remaining: limit.remaining, refill: limit.emptyIn }];
  const nameOf = (quota: Quota): string => (name && limit.limits ? `${name}-${quota.name}` : (name ?? quota.name));
  return quotas.map((quota) => {
    const taken = limit.limits?.[quota.name] ?? limit;
    return { ...quota, name: nameOf(quota), remaining: taken.remaining, refill: refillIn(quota, taken) };
  });
}

function unusedName(name: string, list: string[]): string {
  let quoted = `"${name}"`;
  for (let n = 2; list.some((item) => item.includes(quoted)); n++) quoted = `"${name}-${n}"`;
  return quoted;
}

export function answerFor(limiter: Described, limit: Limit, { name, existing }: HeaderOptions = {}): Answer {
  if (limit.status === "unavailable") return outage(limit.allowed);
  const listOf = (header: string): string[] => [existing?.(header) ?? ""].filter(Boolean);
  const [policies, states] = [listOf("RateLimit-Policy"), listOf("RateLimit")];
  for (const { capacity, window, remaining, refill, ...item } of itemsOf(limiter, limit, name)) {
    const label = unusedName(item.name, policies);
    policies.push(`${label};q=${whole(capacity)}${window > 0 && window < Infinity ? `;w=${seconds(window)}` : ""}`);
    states.push(`${label};r=${whole(remaining)}${refill < Infinity ? `;t=${seconds(refill)}` : ""}`);
  }
  const headers: Answer["headers"] = { "RateLimit-Policy": policies.join(", "), RateLimit: states.join(", ") };
  if (limit.allowed) return { headers };
  if (limit.retryAfter < Infinity) headers["Retry-After"] = `${seconds(limit.retryAfter)}`;
  return { refusal: 429, headers };
}

export function answerForVerdict({ retryAfter, unavailable }: Judged, passes: boolean): Answer {
  if (unavailable) return outage(passes);
  if (passes) return { headers: {} };
  const hasWait = retryAfter > 0 && retryAfter < Infinity;
  return { refusal: 429, headers: hasWait ? { "Retry-After": `${seconds(retryAfter)}` } : {} };
}
