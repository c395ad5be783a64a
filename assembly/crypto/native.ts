import { fail } from "../abi/call";
import { commandExists } from "../redis/command";

/** Fails unless the server has the native twin of a command, as only newer servers do. */
export function requireNative(name: string): void {
  if (!commandExists(name)) fail(`CRYPTO.${name} needs a server that has ${name}, and this one does not`);
}
