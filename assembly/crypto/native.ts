import { fail } from "../abi/call";
import { commandExists } from "../redis/command";

/** For the twins of commands that only newer servers have. */
export function requireNative(name: string): void {
  if (!commandExists(name)) fail(`CRYPTO.${name} needs a server that has ${name}, and this one does not`);
}
