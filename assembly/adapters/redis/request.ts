// The options of the commands that take an event, and the keys that their caller has declared.

import { Bytes } from "../../abi/bytes";
import { fail, failLimit, failWith } from "../../abi/call";
import { NEEDS_DECLARED_KEYS, WRONG_KEYS } from "../../abi/errors";
import { HostBytes } from "../../abi/host-bytes";
import { clock_now } from "../../abi/imports/core";
import { Refs } from "../../abi/refs";
import { Program } from "../../engine/program";
import { Policy } from "../../policies/model/plan";
import { Keys, MAX_ID_SIZE, readPolicyName } from "../../policies/service/keys";
import { Event } from "../../policies/state/event";
import { Args, once } from "../../redis/args";
import { Place, placeOf } from "../../redis/shards";

/** It is more than a policy can have. */
const MAX_DECLARED = 512;

/** Which keywords a command takes, beside EVENT. */
export const enum Takes {
  Id = 1,
  DryRun = 2,
  Values = 4,
  Keys = 8,
  Views = 16,
  Outcome = 32,
  Policy = 64,
}

/** Refuses a form in which the module finds the keys, if the keyspace is split over servers. */
export function refuseIfSharded(policyKey: HostBytes, way: string): void {
  if (placeOf(policyKey) !== Place.Unsharded)
    NEEDS_DECLARED_KEYS.fail(` by the keys that a policy derives: use ${way}, or the TypeScript guard`);
}

/** A proxy may not route by keys that follow keywords, and on the wrong shard every subject would look new. */
function requireHere(key: HostBytes): void {
  if (placeOf(key) === Place.Elsewhere) failWith("CROSSSLOT a declared key belongs to another shard");
}

function holds(list: HostBytes[], key: HostBytes): bool {
  for (let i = 0; i < list.length; i++) if (list[i].equals(key)) return true;
  return false;
}

function isSame(key: HostBytes, other: HostBytes | null): bool {
  return other !== null && key.equals(other);
}

function isAmong(key: HostBytes, keys: Refs<HostBytes | null>, count: i32): bool {
  for (let i = 0; i < count; i++) if (isSame(key, keys.at(i))) return true;
  return false;
}

/** The options of one call. */
@unmanaged
export class Request {
  eventName: Bytes | null = null;
  token: Bytes | null = null;
  dryRun: bool = false;
  withValues: bool = false;
  ticket: HostBytes | null = null;
  outcome: HostBytes | null = null;
  /** The text of a policy that the call names by its digest. */
  policyText: HostBytes | null = null;
  /** Each is null until it has an item. */
  views: HostBytes[] | null = null;
  private states: HostBytes[] | null = null;
  private secrets: HostBytes[] | null = null;

  constructor(args: Args, takes: Takes) {
    while (args.remaining) {
      const word = args.word();
      if (word.is("EVENT")) {
        once(this.eventName !== null, "EVENT");
        this.eventName = args.head("EVENT", MAX_ID_SIZE);
      } else if (word.is("ID") && takes & Takes.Id) {
        once(this.token !== null, "ID");
        this.token = args.head("ID", MAX_ID_SIZE + 1);
      } else if (word.is("DRYRUN") && takes & Takes.DryRun) this.dryRun = true;
      else if (word.is("WITHVALUES") && takes & Takes.Values) this.withValues = true;
      else if (word.is("KEY") && takes & Takes.Keys) this.states = added(this.states, args.next("KEY"));
      else if (word.is("SECRET") && takes & Takes.Keys) this.secrets = added(this.secrets, args.next("SECRET"));
      else if (word.is("VIEW") && takes & Takes.Views) this.views = added(this.views, args.next("VIEW"));
      else if (word.is("TICKET") && takes & Takes.Views) {
        once(this.ticket !== null, "TICKET");
        this.ticket = args.next("TICKET");
      } else if (word.is("OUTCOME") && takes & Takes.Outcome) {
        once(this.outcome !== null, "OUTCOME");
        this.outcome = args.next("OUTCOME");
      } else if (word.is("POLICY") && takes & Takes.Policy) {
        once(this.policyText !== null, "POLICY");
        this.policyText = args.next("POLICY");
      }
      // It may be a piece of input that was not quoted.
      else fail(`syntax error: argument ${args.position - 1} is not an option of this command`);
    }
  }

  get declaresKeys(): bool {
    return this.states !== null || this.secrets !== null;
  }

  read(program: Program, input: HostBytes): Event {
    return new Event(Policy.open(program), input, this.eventName, clock_now());
  }

  keysOf(name: HostBytes, event: Event): Keys {
    const keys = new Keys(readPolicyName(name), event, this.token);
    const states = this.states;
    const secrets = this.secrets;
    for (let i = 0; states && i < states.length; i++) {
      const key = states[i];
      if (
        !isSame(key, keys.log) &&
        !isSame(key, keys.receipt) &&
        !isAmong(key, keys.subjects, event.policy.subjectCount)
      )
        failUnknown("KEY", i);
      requireHere(key);
    }
    for (let i = 0; secrets && i < secrets.length; i++) {
      if (!isAmong(secrets[i], keys.secrets, event.policy.secretCount)) failUnknown("SECRET", i);
      requireHere(secrets[i]);
    }
    return keys;
  }

  hasKey(key: HostBytes | null): bool {
    return key !== null && this.states !== null && holds(this.states as HostBytes[], key);
  }

  hasSecret(key: HostBytes): bool {
    return this.secrets !== null && holds(this.secrets as HostBytes[], key);
  }
}

function added(list: HostBytes[] | null, item: HostBytes): HostBytes[] {
  const items = list ? list : ([] as HostBytes[]);
  if (items.push(item) > MAX_DECLARED) failLimit(`a keyword is given at most ${MAX_DECLARED} times`);
  return items;
}

function failUnknown(keyword: string, index: i32): void {
  WRONG_KEYS.failBecause(`${keyword} number ${index + 1} is not one of this event's; REDISRULE.KEYS lists them`);
}

export function failUndeclared(): void {
  WRONG_KEYS.failBecause("the event needs a key that was not declared; REDISRULE.KEYS lists them");
}
