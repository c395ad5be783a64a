// An event on a cluster. RESOLVE alone does it all if its keys share a slot. Otherwise RESERVE counts it in each other slot
// and returns a view of what is there, RESOLVE decides on those views, and SETTLE carries the outcome back.

import { Bytes } from "../../abi/bytes";
import { fail, failWith } from "../../abi/call";
import * as host from "../../abi/host";
import { Text } from "../../abi/text";
import { Writer } from "../../abi/writer";
import { Program } from "../../engine/program";
import { Args } from "../../redis/args";
import { Reply } from "../../redis/reply";
import { Answer } from "../answer";
import { Check } from "../check";
import { digest, Hashed } from "../digest";
import { Cursor, NOTHING, writeChunk, writeTime } from "../encoding";
import { Event } from "../event";
import { Keys, MAX_ID_SIZE } from "../keys";
import { release, reserve, withReservations } from "../reservations";
import { Change, failDamaged } from "../shelf";
import { Step } from "../step";
import { commit, newCheck, replyWith } from "./checking";
import { Keyspace } from "./keyspace";
import { appendToLog, isLogged, logLine } from "./log-writer";
import { failParcel, Parcels } from "./parcel";
import { failUndeclared, inlinePolicy, Request, Takes } from "./request";

/** Starts an outcome that the log's slot needs too. That slot is spared the others, or it would see every event. */
const FOR_LOG = "log:";

/** A view is a run of these: a key, whether it has a value, and the value. */
function writeShown(view: Writer, key: Text, value: Bytes | null): void {
  writeChunk(view, key.read());
  view.byte(<u32>(value !== null));
  writeChunk(view, value ? value : NOTHING);
}

/** The declared keys are this server's, and the rest are in views. */
class Shard extends Keyspace {
  views: Bytes[] = [];

  constructor(
    name: Text,
    program: Program,
    private request: Request,
  ) {
    super(program.confidential, program.confidential ? null : name);
    this.isShared = true;
  }

  load(key: Text): Bytes | null {
    return this.request.hasKey(key) ? super.load(key) : this.shown(key);
  }

  secret(key: Text): Bytes | null {
    return this.request.hasSecret(key) ? super.secret(key) : this.shown(key);
  }

  plan(change: Change): void {
    if (this.request.hasKey(change.key)) super.plan(change);
  }

  private shown(key: Text): Bytes | null {
    const name = key.read();
    for (let i = 0; i < this.views.length; i++)
      for (let left = MAX_ID_SIZE, view = Cursor.over(this.views[i]); view.hasMore; left--) {
        const isIt = view.chunk().equals(name);
        const exists = view.next<u8>();
        const value = view.chunk();
        if (!view.isSound || !left) failParcel("VIEW");
        if (isIt) return exists ? value : null;
      }
    failUndeclared();
    return null;
  }
}

class Round {
  name: Text;
  program: Program;
  request: Request;
  event: Event;
  keys: Keys;
  shelf: Shard;
  parcels: Parcels;
  /** 0 if there is none. */
  ticket: u64;

  /** Reads `name policy json`, a ticket unless it is an option, and the options. */
  constructor(args: Args, takes: Takes) {
    const name = args.next();
    const source = args.next();
    const input = args.next();
    const given: Text | null = takes & Takes.Views ? null : args.next();
    const request = new Request(args, takes | Takes.Keys);
    const ticket: Text | null = given ? given : request.ticket;
    if (ticket && (!ticket.length || ticket.length > MAX_ID_SIZE)) fail(`a ticket has from 1 to ${MAX_ID_SIZE} bytes`);
    const program = inlinePolicy(source);
    const event = request.read(program, input);
    this.name = name;
    this.program = program;
    this.request = request;
    this.event = event;
    this.keys = request.keysOf(name, event);
    this.shelf = new Shard(name, program, request);
    this.parcels = new Parcels(name, source, event, ticket ? ticket : name);
    this.ticket = ticket ? digest(Hashed.Call, ticket.read()) : 0;
  }
}

export function reserveEvent(args: Args): void {
  const round = new Round(args, Takes.DryRun);
  const event = round.event;
  const policy = event.policy;
  const shelf = round.shelf;
  const view = new Writer(256);
  for (let i = 0; i < policy.subjectCount; i++) {
    const key = round.keys.subjects[i];
    if (!key || !round.request.hasKey(key)) continue;
    const subject = policy.subject(i);
    const history = shelf.history(policy, subject, key, event.now);
    const sections = new Writer(124);
    withReservations(history).copy().write(sections, event.now);
    writeShown(view, key, sections.length ? sections.bytes() : null);
    for (let index = subject.firstSecret; index < subject.endSecret; index++) {
      const secret = round.keys.secrets[index] as Text;
      writeShown(view, secret, shelf.secret(secret));
    }
    reserve(history, event, round.ticket);
    shelf.keep(key, history, event.now);
  }
  if (!view.length) failUndeclared();
  const parcel = round.parcels.pack("VIEW", view.bytes(), shelf.hasOpened);
  if (!round.request.dryRun) {
    shelf.prepare();
    shelf.apply("redisrule.reserve");
  }
  Reply.bytes(parcel);
}

/** The ticket to record, the rule, whether an earlier attempt decided, the time, and the answer for the log. */
function outcomeOf(round: Round, check: Check, answer: Answer): Bytes {
  const policy = round.event.policy;
  const receipt = check.receipt;
  const verdict = check.verdict;
  const isOurs = receipt !== null && receipt.edition === policy.edition;
  const ticket: u64 = verdict ? round.ticket : receipt && isOurs ? receipt.ticket : 0;
  const rule: i32 = verdict ? verdict.rule : receipt && isOurs ? receipt.rule : -1;
  if (rule >= policy.ruleCount) failDamaged(round.keys.receipt as Text);
  // A RESOLVE that is sent again, as its reply was lost, is still the first attempt: nothing of it has been settled.
  const isRepeat = ticket !== round.ticket;
  const out = new Writer(128);
  out.put<u64>(ticket);
  out.put<i16>(<i16>rule);
  out.byte(<u32>isRepeat);
  writeTime(out, round.event.now);
  answer.encode(out, false);
  const parcel = round.parcels.pack("OUTCOME", out.bytes(), false);
  const log = round.keys.log;
  if (!log || isRepeat || round.request.hasKey(log) || !isLogged(policy, rule)) return parcel;
  // An event that is too large for the log is refused now, while nothing of it has been recorded.
  if (!round.request.dryRun) logLine(round.event, round.event.now, answer);
  const marked = new Writer(FOR_LOG.length + parcel.length);
  marked.ascii(FOR_LOG);
  marked.append(parcel);
  return marked.bytes();
}

function parcelIn(outcome: Text): Text {
  return outcome.head(FOR_LOG.length).spells(FOR_LOG) ? outcome.after(FOR_LOG.length) : outcome;
}

export function resolveEvent(args: Args): void {
  const round = new Round(args, Takes.Id | Takes.DryRun | Takes.Values | Takes.Views);
  const request = round.request;
  const keys = round.keys;
  const views = request.views;
  if (views && !round.ticket) fail("VIEW needs the TICKET that was reserved");
  const logsHere = request.hasKey(keys.log);
  if ((keys.receipt && !request.hasKey(keys.receipt)) || (keys.log && !logsHere && !round.ticket)) failUndeclared();
  for (let i = 0; views && i < views.length; i++) round.shelf.views.push(round.parcels.unpack("VIEW", views[i]));

  const check = newCheck(round.name, round.program, request, round.event, keys, round.shelf);
  check.ticket = round.ticket;
  const answer = check.run();
  const outcome = round.ticket ? outcomeOf(round, check, answer) : null;
  if (!request.dryRun) commit(check, answer, round.event, round.shelf, logsHere ? keys.log : null);
  replyWith(answer, request.withValues, <i32>(outcome !== null));
  if (outcome) Reply.bytes(outcome);
}

/** A full server still settles what it let a caller reserve, or a denied event would stay counted. It takes nothing new. */
function refuseIfFull(): void {
  if (host.memory_is_full()) failWith("OOM command not allowed when used memory > 'maxmemory'.");
}

/** With no OUTCOME, it takes the reservation back. */
export function settleEvent(args: Args): void {
  const round = new Round(args, Takes.Outcome);
  const event = round.event;
  const policy = event.policy;
  const given = round.request.outcome;
  const outcome = Cursor.over(given ? round.parcels.unpack("OUTCOME", parcelIn(given)) : NOTHING);
  const ticket = outcome.next<u64>();
  const rule = <i32>outcome.next<i16>();
  const isRepeat = outcome.next<u8>() !== 0;
  const time = outcome.time();
  const answer = given ? Answer.decode(outcome) : null;
  if (given && (!answer || rule < -1 || rule >= policy.ruleCount)) failParcel("OUTCOME");

  const step = new Step(event);
  const shelf = round.shelf;
  const isFirst = answer !== null && !isRepeat;
  const log = isFirst && round.request.hasKey(round.keys.log) ? round.keys.log : null;
  shelf.isSettling = true;
  for (let i = 0; i < policy.subjectCount; i++) {
    const key = round.keys.subjects[i];
    if (!round.request.hasKey(key)) continue;
    const history = shelf.history(policy, policy.subject(i), key, event.now);
    const wasReserved = release(history, round.ticket);
    if (!wasReserved && shelf.hasOpened) shelf.requireRightToSealed();
    if (!wasReserved && isFirst) refuseIfFull();
    if (isFirst) step.record(history, policy.rule(rule), !wasReserved);
    else if (answer && release(history, ticket)) step.record(history, policy.rule(rule));
    shelf.keep(key, history, event.now);
  }
  shelf.prepare();
  if (log) {
    refuseIfFull();
    appendToLog(log, event, time, rule, answer as Answer, shelf.untrusted);
  }
  shelf.apply("redisrule.check");
  Reply.ok();
}
