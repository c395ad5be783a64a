// The options of the commands that take an event, and the keys that their caller has declared.

import { Bytes } from "../../abi/bytes";
import { fail, failLimit, failWith } from "../../abi/call";
import { NEEDS_DECLARED_KEYS, WRONG_KEYS } from "../../abi/errors";
import { HostBytes } from "../../abi/host-bytes";
import { clock_now } from "../../abi/imports/core";
import { Program } from "../../engine/program";
import { Policy } from "../../policies/model/plan";
import { DeclaredKey, DeclaredKeys, KeyDeclaration } from "../../policies/service/declared-keys";
import { Keys, MAX_ID_SIZE, readPolicyName } from "../../policies/service/keys";
import { Event } from "../../policies/state/event";
import { Args, once } from "../../redis/args";
import { isCluster, Place, placeOf } from "../../redis/shards";

/** It is more than a policy can have. */
const MAX_DECLARED = 512;

/** The keywords that a command takes, beside EVENT. */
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
  if (!isCluster() && placeOf(key) === Place.Elsewhere) failWith("CROSSSLOT a declared key belongs to another shard");
}

/** Refuses a declared key that is not one of the event's, or is not this shard's. */
function requireOfEvent(keyword: string, declared: DeclaredKeys): void {
  for (let each = declared.first, number = 1; each; each = (each as DeclaredKey).next, number++) {
    if (!each.isOfEvent) failUnknown(keyword, number);
    requireHere(each.key);
  }
}

function requireFew(count: i32): void {
  if (count > MAX_DECLARED) failLimit(`a keyword is given at most ${MAX_DECLARED} times`);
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
  /** These two are null until they have an item. */
  views: HostBytes[] | null = null;
  declaration: KeyDeclaration | null = null;

  constructor(args: Args, takes: Takes) {
    // No option is secret: a view or an outcome that holds a secret is sealed.
    if (args.remaining > 2) args.preload();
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
      else if (word.is("KEY") && takes & Takes.Keys) this.declareKey(args.next("KEY"), false);
      else if (word.is("SECRET") && takes & Takes.Keys) this.declareKey(args.next("SECRET"), true);
      else if (word.is("VIEW") && takes & Takes.Views) this.addView(args.next("VIEW"));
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

  private declareKey(key: HostBytes, isSecret: bool): void {
    if (!this.declaration) this.declaration = new KeyDeclaration();
    const declaration = this.declaration as KeyDeclaration;
    const keys = isSecret ? declaration.secrets : declaration.states;
    keys.add(key);
    requireFew(keys.count);
  }

  private addView(view: HostBytes): void {
    if (this.views) requireFew((this.views as HostBytes[]).push(view));
    else this.views = [view];
  }

  read(program: Program, input: HostBytes): Event {
    return new Event(Policy.open(program), input, this.eventName, clock_now());
  }

  keysOf(name: HostBytes, event: Event): Keys {
    const declaration = this.declaration;
    const keys = new Keys(readPolicyName(name), event, this.token, declaration);
    if (declaration) {
      requireOfEvent("KEY", declaration.states);
      requireOfEvent("SECRET", declaration.secrets);
    }
    return keys;
  }

  /** These two take a key that `keysOf` gave. */
  hasKey(key: HostBytes | null): bool {
    const declaration = this.declaration;
    return declaration !== null && declaration.states.has(key);
  }

  hasSecret(key: HostBytes): bool {
    const declaration = this.declaration;
    return declaration !== null && declaration.secrets.has(key);
  }
}

function failUnknown(keyword: string, number: i32): void {
  WRONG_KEYS.failBecause(`${keyword} number ${number} is not one of this event's; REDISRULE.KEYS lists them`);
}

export function failUndeclared(): void {
  WRONG_KEYS.failBecause("the event needs a key that was not declared; REDISRULE.KEYS lists them");
}
