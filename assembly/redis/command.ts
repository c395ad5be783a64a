import { allocate } from "../abi/arena";
import { fail, failWith } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { command_exists, command_permitted, command_propagate, command_run } from "../abi/imports/redis";
import { integerOf } from "./args";
import { EventClass, Key } from "./key";

const enum Outcome {
  Failed,
  Done,
  Redirected,
}

/** Returns false for a command that this server never had, and for one that `rename-command` has taken away. */
export function commandExists(name: string): bool {
  return command_exists(changetype<usize>(name), name.length);
}

/** These are the commands that changes are propagated as. A server keeps its commands, so each is looked up once. */
export const enum Carrier {
  Set = 1,
  Hset = 2,
  Del = 4,
}

let foundCarriers = 0;

/** Call before the change that `name` is to carry to replicas and the AOF. */
export function requireCommand(name: string): void {
  if (!commandExists(name))
    fail(
      `this write needs the ${name} command to reach replicas and the AOF, and the server has renamed or disabled it`,
    );
}

function findCarrier(carrier: Carrier): void {
  if (carrier === Carrier.Del && !commandExists("DEL") && commandExists("UNLINK")) return;
  requireCommand(carrier === Carrier.Set ? "SET" : carrier === Carrier.Hset ? "HSET" : "DEL");
  foundCarriers |= carrier;
}

/** Each routine that writes calls this first. A command with several writes calls it before the first of them. */
export function requireCarrier(carrier: Carrier): void {
  if (!(foundCarriers & carrier)) findCarrier(carrier);
}

/** These are the strings and integers of a reply, in order, however deeply they were nested. */
@unmanaged
export class Leaves {
  private first: i32 = 0;
  count: i32 = 0;

  static only(text: HostBytes): Leaves {
    const leaves = new Leaves();
    leaves.first = text.handle;
    leaves.count = 1;
    return leaves;
  }

  @inline
  at(index: i32): HostBytes {
    return HostBytes.at(this.first + index);
  }

  all(): HostBytes[] {
    const texts = new Array<HostBytes>(this.count);
    for (let i = 0; i < this.count; i++) texts[i] = this.at(i);
    return texts;
  }

  integerAt(index: i32): i64 {
    return integerOf(this.at(index));
  }

  failWithError(): void {
    failWith(this.at(0).head(256).toString());
  }
}

/** This is a command of our own making. Its arguments may reach MONITOR, replicas and the AOF: never add a secret. */
@unmanaged
export class Command {
  private name: usize = 0;
  private nameLength: i32 = 0;
  private handles: usize = 0;
  private count: i32 = 0;
  private capacity: i32 = 0;

  @inline
  static named(name: string, capacity: i32 = 6): Command {
    const command = changetype<Command>(inline.always(allocate(offsetof<Command>())));
    command.name = changetype<usize>(name);
    command.nameLength = name.length;
    command.handles = inline.always(allocate(4 * capacity));
    command.count = 0;
    command.capacity = capacity;
    return command;
  }

  @inline
  add(argument: HostBytes): Command {
    if (this.count === this.capacity) unreachable();
    store<i32>(this.handles + 4 * this.count++, argument.handle);
    return this;
  }

  addWord(word: string): Command {
    return this.add(HostBytes.of(word));
  }

  /** Sends it to replicas and the AOF, without running it here. */
  @inline
  propagate(): void {
    command_propagate(this.name, this.nameLength, this.handles, this.count);
  }

  /** Returns whether the caller's ACL would let them run it. */
  permitted(): bool {
    return command_permitted(this.name, this.nameLength, this.handles, this.count);
  }

  /** Runs it, and propagates it if it writes. Its error becomes the caller's. */
  run(): Leaves {
    const leaves = new Leaves();
    if (this.runInto(leaves) !== Outcome.Done) leaves.failWithError();
    return leaves;
  }

  /**
   * Does as `run`, but returns null if a cluster node refuses it because a key is missing from a slot that is moving. Redis routes
   * an inner command afresh, though a transaction or script that has deleted the key still belongs here.
   */
  runIfPresent(): Leaves | null {
    const leaves = new Leaves();
    const outcome = this.runInto(leaves);
    if (outcome === Outcome.Failed) leaves.failWithError();
    return outcome === Outcome.Done ? leaves : null;
  }

  /** Returns null after an error, such as for a command that this server lacks. */
  attempt(): Leaves | null {
    const leaves = new Leaves();
    return this.runInto(leaves) === Outcome.Done ? leaves : null;
  }

  private runInto(leaves: Leaves): Outcome {
    return command_run(this.name, this.nameLength, this.handles, this.count, changetype<usize>(leaves));
  }
}

const PAIR: usize = memory.data(8, 4);

/** Propagates a command of two arguments, with less work than a `Command` takes. */
export function propagatePair(name: string, first: HostBytes, second: HostBytes): void {
  store<i32>(PAIR, first.handle);
  store<i32>(PAIR, second.handle, 4);
  command_propagate(changetype<usize>(name), name.length, PAIR, 2);
}

/** Deletes the open key, as DEL would. */
export function deleteKey(name: HostBytes): void {
  requireCarrier(Carrier.Del);
  Key.erase();
  Command.named(foundCarriers & Carrier.Del ? "DEL" : "UNLINK")
    .add(name)
    .propagate();
  Key.changed(name, EventClass.Generic, "del");
}
