import { fail } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { keyring_id, keyring_reload } from "../abi/imports/crypto";
import { Args } from "../redis/args";
import { Reply } from "../redis/reply";
import { keyIdText } from "./envelope";

function list(): void {
  let count = 0;
  while (keyring_id(count) >= 0) count++;
  Reply.array(count);
  for (let i = 0; i < count; i++) Reply.label(keyIdText(<u32>keyring_id(i)));
}

function reload(): void {
  const problem = HostBytes.orNull(keyring_reload());
  if (problem) fail(`the keys are unchanged: ${problem.read().toString()}`);
  Reply.ok();
}

export function keyring(args: Args): void {
  const action = args.word();
  if (action.is("LIST")) list();
  else if (action.is("RELOAD")) reload();
  else fail("unknown subcommand; use LIST or RELOAD");
}
