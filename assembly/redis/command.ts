import { allocate } from "../abi/arena";
import { failWith } from "../abi/call";
import * as host from "../abi/host";
import { Text } from "../abi/text";
import { integerOf } from "./args";
import { EventClass, Key } from "./key";

/** The strings and integers of a reply, in order, however deeply they were nested. */
@unmanaged
export class Leaves {
  private first: i32 = 0;
  count: i32 = 0;

  @inline
  at(index: i32): Text {
    return Text.at(this.first + index);
  }

  integerAt(index: i32): i64 {
    return integerOf(this.at(index));
  }
}

/** A command of our own making. Its arguments may reach MONITOR, replicas and the AOF: never add a secret. */
@unmanaged
export class Command {
  private name: usize = 0;
  private nameLength: i32 = 0;
  private handles: usize = 0;
  private count: i32 = 0;
  private capacity: i32 = 0;

  static named(name: string, capacity: i32 = 6): Command {
    const command = changetype<Command>(allocate(offsetof<Command>()));
    command.name = changetype<usize>(name);
    command.nameLength = name.length;
    command.handles = allocate(4 * capacity);
    command.count = 0;
    command.capacity = capacity;
    return command;
  }

  add(argument: Text): Command {
    if (this.count === this.capacity) unreachable();
    store<i32>(this.handles + 4 * this.count++, argument.handle);
    return this;
  }

  addWord(word: string): Command {
    return this.add(Text.of(word));
  }

  /** Sends it to replicas and the AOF, without running it here. */
  propagate(): void {
    host.command_propagate(this.name, this.nameLength, this.handles, this.count);
  }

  /** Whether the caller's ACL would let them run it. */
  permitted(): bool {
    return host.command_permitted(this.name, this.nameLength, this.handles, this.count);
  }

  /** Runs it, and propagates it if it writes. Its error becomes the caller's. */
  run(): Leaves {
    const leaves = new Leaves();
    if (!this.runInto(leaves)) failWith(leaves.at(0).head(256).toString());
    return leaves;
  }

  /** Null after an error, such as for a command that this server lacks. */
  attempt(): Leaves | null {
    const leaves = new Leaves();
    return this.runInto(leaves) ? leaves : null;
  }

  private runInto(leaves: Leaves): bool {
    return host.command_run(this.name, this.nameLength, this.handles, this.count, changetype<usize>(leaves));
  }
}

/** Deletes the open key, as DEL would. */
export function deleteKey(name: Text): void {
  Key.erase();
  Command.named("DEL").add(name).propagate();
  Key.changed(name, EventClass.Generic, "del");
}
