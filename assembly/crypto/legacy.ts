// CryptoModule's format: a length, the plaintext and zero padding, put through a cipher plug-in.
// Nothing authenticates it; the length and padding are all that can be checked.

import { conceal } from "../abi/arena";
import { Bytes } from "../abi/bytes";
import { fail } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { plugin_apply, plugin_block_size } from "../abi/imports/crypto";

const LENGTH_SIZE = 8;

function framedLength(length: i64): i64 {
  const block = <i64>plugin_block_size();
  const used = LENGTH_SIZE + length;
  return block ? used + block - (used % block) : used;
}

export function sealLegacy(plain: HostBytes): HostBytes {
  conceal();
  const prefix = Bytes.allocate(LENGTH_SIZE);
  prefix.set<i64>(0, plain.length);
  const framed = HostBytes.from(prefix).concat(plain).splice(framedLength(plain.length), HostBytes.of(""));
  const sealed = plugin_apply(framed.handle, true);
  if (sealed < 0) fail("the cipher plug-in failed to encrypt");
  return HostBytes.at(sealed);
}

/** Returns null if it does not open. */
export function openLegacy(stored: HostBytes): HostBytes | null {
  const block = plugin_block_size();
  if (stored.length < LENGTH_SIZE || (block && stored.length % block)) return null;
  const framed = HostBytes.orNull(plugin_apply(stored.handle, false));
  if (!framed) return null;
  conceal();
  const length = framed.head(LENGTH_SIZE).get<i64>(0);
  if (<u64>length > <u64>framed.length || framedLength(length) !== framed.length) return null;
  const padding = framed.after(LENGTH_SIZE + length).read();
  for (let i = 0; i < padding.length; i++) if (padding.at(i)) return null;
  return framed.slice(LENGTH_SIZE, length);
}
