// An event on a cluster. RESOLVE alone does it all if its keys share a slot. Otherwise RESERVE counts it in each other slot
// and returns a view of what is there, RESOLVE decides on those views, and SETTLE carries the outcome back.

import { Bytes } from "../../abi/bytes";
import { fail, failWith } from "../../abi/call";
import { HostBytes } from "../../abi/host-bytes";
import { memory_is_full } from "../../abi/imports/redis";
import { Writer } from "../../abi/writer";
import { Program } from "../../engine/program";
import { digest, Hashed } from "../../policies/model/digest";
import { between, Cursor, NOTHING, writeChunk, writeTime } from "../../policies/model/encoding";
import { KeyDeclaration } from "../../policies/service/declared-keys";
import { Keys, MAX_ID_SIZE } from "../../policies/service/keys";
import { Check } from "../../policies/service/operations/check";
import { sentPolicy } from "../../policies/service/source";
import { Change, failDamaged } from "../../policies/service/store";
import { Answer } from "../../policies/state/answer";
import { Event } from "../../policies/state/event";
import { release, reserve, withReservations } from "../../policies/state/reservations";
import { Step } from "../../policies/state/step";
import { Args } from "../../redis/args";
import { Reply } from "../../redis/reply";
import { commit, newCheck, replyWith } from "./checking";
import { Keyspace } from "./keyspace";
import { appendToLog, isLogged, logLine } from "./log-writer";
import { failUndeclared, Request, Takes } from "./request";
import { FOR_LOG, failMessage, RoundMessages } from "./round-messages";

/** A view shows no more keys than this, which is more than a policy has. */
const MAX_SHOWN = 512;

/** A view is a run of these: a key, whether it has a value, and the value. */
function writeShown(view: Writer, key: HostBytes, value: Bytes | null): void {
  writeChunk(view, key.read());
  view.byte(<u32>(value !== null));
  writeChunk(view, value ? value : NOTHING);
}

const NO_VIEWS: StaticArray<Bytes> = [];

/** The declared keys are this server's, and the rest are in views. */
class Shard extends Keyspace {
  views: StaticArray<Bytes> = NO_VIEWS;

  constructor(
    name: HostBytes,
    program: Program,
    private request: Request,
  ) {
    super(program.confidential, program.confidential ? null : name);
    this.isShared = true;
  }

  load(key: HostBytes): Bytes | null {
    return this.request.hasKey(key) ? super.load(key) : this.shown(key);
  }

  secret(key: HostBytes): Bytes | null {
    return this.request.hasSecret(key) ? super.secret(key) : this.shown(key);
  }

  plan(change: Change): void {
    if (this.request.hasKey(change.key)) super.plan(change);
  }

  private shown(key: HostBytes): Bytes | null {
    const name = key.read();
    for (let i = 0; i < this.views.length; i++)
      for (let left = MAX_SHOWN, view = Cursor.over(this.views[i]); view.hasMore; left--) {
        const isIt = view.chunk().equals(name);
        const exists = view.next<u8>();
        const value = view.chunk();
        if (!view.isValid || !left) failMessage("VIEW");
        if (isIt) return exists ? value : null;
      }
    failUndeclared();
    return null;
  }
}

/** What the three commands read alike. */
@unmanaged
class Round {
  name: HostBytes;
  request: Request;
  event: Event;
  keys: Keys;
  store: Shard;
  messages: RoundMessages;
  /** It is 0 if there is none. */
  ticket: u64;

  /** Reads `name policy json`, a ticket unless it is an option, and the options. */
  constructor(args: Args, takes: Takes) {
    const name = args.next();
    const source = args.next();
    const input = args.next();
    const given: HostBytes | null = takes & Takes.Views ? null : args.next();
    const request = new Request(args, takes | Takes.Keys | Takes.Policy);
    const ticket: HostBytes | null = given ? given : request.ticket;
    const ticketBytes = ticket ? ticket.head(MAX_ID_SIZE + 1) : NOTHING;
    if (ticket && (!ticketBytes.length || ticketBytes.length > MAX_ID_SIZE))
      fail(`a ticket has from 1 to ${MAX_ID_SIZE} bytes`);
    const program = sentPolicy(source, request.policyText);
    const event = request.read(program, input);
    this.name = name;
    this.request = request;
    this.event = event;
    // Only the round that decides needs the subjects of other slots.
    if (request.declaration) (request.declaration as KeyDeclaration).isAllThatMatters = !(takes & Takes.Views);
    this.keys = request.keysOf(name, event);
    this.store = new Shard(name, program, request);
    this.messages = new RoundMessages(name, source, event, ticket ? ticket : name);
    this.ticket = ticket ? digest(Hashed.Call, ticketBytes) : 0;
  }
}

export function reserveEvent(args: Args): void {
  const round = new Round(args, Takes.DryRun);
  const event = round.event;
  const policy = event.policy;
  const store = round.store;
  const view = new Writer(256);
  for (let i = 0; i < policy.subjectCount; i++) {
    const key = round.keys.subjects.at(i);
    if (!key || !round.request.hasKey(key)) continue;
    const subject = policy.subject(i);
    const known = store.stateOf(policy, subject, key, event.now);
    const sections = new Writer(124);
    withReservations(known).writeFeatures(sections, event.now);
    writeShown(view, key, sections.length ? sections.bytes() : null);
    for (let index = subject.firstSecret; index < subject.endSecret; index++) {
      const secret = round.keys.secrets.at(index) as HostBytes;
      writeShown(view, secret, store.secret(secret));
    }
    reserve(known, event, round.ticket);
    store.keep(key, known, event.now);
  }
  if (!view.length) failUndeclared();
  const message = round.messages.pack("VIEW", view.bytes(), store.hasOpened);
  if (!round.request.dryRun) store.commit("redisrule.reserve");
  Reply.bytes(message);
}

/** Returns an outcome: the ticket to record, the rule, whether an earlier attempt decided, the time, and the answer for the log. */
function outcomeOf(round: Round, check: Check, answer: Answer): Bytes {
  const policy = round.event.policy;
  const receipt = check.receipt;
  const verdict = check.verdict;
  const isOurs = receipt !== null && receipt.sourceHash === policy.sourceHash;
  const ticket: u64 = verdict ? round.ticket : receipt && isOurs ? receipt.ticket : 0;
  const rule: i32 = verdict ? verdict.rule : receipt && isOurs ? receipt.rule : -1;
  if (rule >= policy.ruleCount) failDamaged(round.keys.receipt as HostBytes);
  // A RESOLVE that is sent again, as its reply was lost, is still the first attempt: nothing of it has been settled.
  const isRepeat = ticket !== round.ticket;
  const out = new Writer(128);
  out.put<u64>(ticket);
  out.put<i16>(<i16>rule);
  out.byte(<u32>isRepeat);
  writeTime(out, round.event.now);
  if (isLogged(policy, rule)) answer.encode(out, false);
  else Answer.encodeBlank(out);
  const message = round.messages.pack("OUTCOME", out.bytes(), false);
  const log = round.keys.log;
  if (!log || isRepeat || round.request.hasKey(log) || !isLogged(policy, rule)) return message;
  // An event that is too large for the log is refused now, while nothing of it has been recorded.
  if (!round.request.dryRun) logLine(round.event, round.event.now, answer);
  const marked = new Writer(FOR_LOG.length + message.length);
  marked.append(FOR_LOG);
  marked.append(message);
  return marked.bytes();
}

export function resolveEvent(args: Args): void {
  const round = new Round(args, Takes.Id | Takes.DryRun | Takes.Values | Takes.Views);
  const request = round.request;
  const keys = round.keys;
  const views = request.views;
  if (views && !round.ticket) fail("VIEW needs the TICKET that was reserved");
  const logsHere = request.hasKey(keys.log);
  if ((keys.receipt && !request.hasKey(keys.receipt)) || (keys.log && !logsHere && !round.ticket)) failUndeclared();
  if (views) round.store.views = new StaticArray<Bytes>(views.length);
  for (let i = 0; views && i < views.length; i++) round.store.views[i] = round.messages.unpack("VIEW", views[i]);

  const check = newCheck(round.name, request, round.event, keys, round.store);
  check.ticket = round.ticket;
  const answer = check.run();
  const outcome = round.ticket ? outcomeOf(round, check, answer) : null;
  if (!request.dryRun) commit(check, answer, round.event, round.store, logsHere ? keys.log : null);
  replyWith(answer, request.withValues, <i32>(outcome !== null));
  if (outcome) Reply.bytes(outcome);
}

/** A full server still settles what it let a caller reserve, or a denied event would stay counted. It takes nothing new. */
function refuseIfFull(): void {
  if (memory_is_full()) failWith("OOM command not allowed when used memory > 'maxmemory'.");
}

/** Records an event's outcome or, with no OUTCOME, takes its reservation back. */
export function settleEvent(args: Args): void {
  const round = new Round(args, Takes.Outcome);
  const event = round.event;
  const policy = event.policy;
  const given = round.request.outcome;
  const outcome = Cursor.over(given ? round.messages.unpack("OUTCOME", given) : NOTHING);
  const ticket = outcome.next<u64>();
  const rule = <i32>outcome.next<i16>();
  const isRepeat = outcome.next<u8>() !== 0;
  const time = outcome.time();
  const answer = Cursor.over(between(outcome.at, outcome.end));
  if (given && (!Answer.skip(outcome) || rule < -1 || rule >= policy.ruleCount)) failMessage("OUTCOME");

  const step = new Step(event);
  const store = round.store;
  const isFirst = given !== null && !isRepeat;
  const log = isFirst && round.request.hasKey(round.keys.log) ? round.keys.log : null;
  store.isSettling = true;
  for (let i = 0; i < policy.subjectCount; i++) {
    const key = round.keys.subjects.at(i);
    if (!round.request.hasKey(key)) continue;
    const known = store.stateOf(policy, policy.subject(i), key, event.now);
    const wasReserved = release(known, round.ticket);
    if (!wasReserved && store.hasOpened) store.requireRightToSealed();
    if (!wasReserved && isFirst) refuseIfFull();
    if (isFirst) step.record(known, policy.rule(rule), !wasReserved);
    else if (given && release(known, ticket)) step.record(known, policy.rule(rule), false);
    store.keep(key, known, event.now);
  }
  store.prepare();
  if (log) {
    refuseIfFull();
    const logged = Answer.decode(answer);
    if (!logged) failMessage("OUTCOME");
    appendToLog(log, event, time, rule, logged as Answer, store.untrusted);
  }
  store.apply("redisrule.check");
  Reply.ok();
}
