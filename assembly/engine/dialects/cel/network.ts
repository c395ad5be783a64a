// The network extension: `ip`, `cidr` and their methods.

import { Bytes } from "../../../abi/bytes";
import { spend } from "../../../json/budget";
import { Type, Value } from "../../../json/value";
import {
  addressOf,
  maskAddress,
  networkHolds,
  parseAddress,
  parseNetwork,
  prefixOf,
  printAddress,
} from "../../../values/addresses";
import { Failure, failure, INVALID_ARGUMENTS } from "../../failure";
import { stringOfScalar } from "./conversions";
import { Arguments, declareFunction, declareMethod, Implementation, Site } from "./declarations";
import { celInt, Kind } from "./types";

/** CEL refuses `::ffff:10.0.0.1`, though it takes `::ffff:a00:1` for 10.0.0.1. */
function isMappedWithPoints(text: Bytes, address: Bytes): bool {
  if (address.length !== 4) return false;
  let hasColon = false;
  for (let i = 0; i < text.length; i++) {
    if (text.at(i) === 0x2e) return hasColon;
    if (text.at(i) === 0x3a) hasColon = true;
  }
  return false;
}

/** Converts a string or an address to an address. It may give a failure. */
export function toAddress(value: Value): Value {
  if (value.is(Type.Address)) return value;
  spend(8);
  const text = value.bytes;
  const address = parseAddress(text);
  if (!address) return failure(INVALID_ARGUMENTS, "expected an IP address, not", value);
  if (!isMappedWithPoints(text, address)) return Value.ofBytes(Type.Address, address);
  return failure(INVALID_ARGUMENTS, "expected an IPv4 address without ::ffff: before it, not", value);
}

/** Converts a string or a network to a network. It may give a failure. */
export function toNetwork(value: Value): Value {
  if (value.is(Type.Network)) return value;
  spend(8);
  const network = parseNetwork(value.bytes);
  return network
    ? Value.ofBytes(Type.Network, network)
    : failure(INVALID_ARGUMENTS, "expected a network such as 10.0.0.0/8, not", value);
}

function isCanonical(args: Arguments): Value {
  const address = toAddress(args.first);
  spend(16);
  return address.failed ? address : Value.boolean(printAddress(address.bytes).equals(args.first.bytes));
}

function containsAddress(args: Arguments): Value {
  const address = toAddress(args.second);
  return address.failed ? address : Value.boolean(networkHolds(args.first.bytes, address.bytes));
}

function containsNetwork(args: Arguments): Value {
  const inner = toNetwork(args.second);
  if (inner.failed) return inner;
  const outer = args.first.bytes;
  return Value.boolean(prefixOf(outer) <= prefixOf(inner.bytes) && networkHolds(outer, addressOf(inner.bytes)));
}

export function masked(network: Bytes): Bytes {
  spend(4);
  return maskAddress(addressOf(network), prefixOf(network));
}

/** Whether every byte is `fill`, and the last one `last`. */
function consistsOf(address: Value, fill: u32, last: u32): bool {
  const bytes = address.bytes;
  for (let i = 0; i < bytes.length - 1; i++) if (bytes.at(i) !== fill) return false;
  return bytes.at(bytes.length - 1) === last;
}

/** Returns the first 32 bits. */
function headOf(address: Value): u32 {
  return bswap<u32>(load<u32>(address.start));
}

function isV4(address: Value): bool {
  return address.length === 4;
}

function isLoopback(address: Value): bool {
  return isV4(address) ? headOf(address) >> 24 === 127 : consistsOf(address, 0, 1);
}

/** Whether the address is in 169.254.0.0/16 or fe80::/10. */
function isLinkLocalUnicast(address: Value): bool {
  return isV4(address) ? headOf(address) >> 16 === 0xa9fe : ((headOf(address) >> 16) & 0xffc0) === 0xfe80;
}

/** Whether the address is in 224.0.0.0/24, or in ff02::/16 with any flags. */
function isLinkLocalMulticast(address: Value): bool {
  return isV4(address) ? headOf(address) >> 8 === 0xe00000 : ((headOf(address) >> 16) & 0xff0f) === 0xff02;
}

/** Whether the address is global unicast, which private addresses are too. */
function isGlobalUnicast(address: Value): bool {
  const head = headOf(address);
  const isForMany = isV4(address) ? head >> 28 === 0xe || head === u32.MAX_VALUE : head >> 24 === 0xff;
  return !isForMany && !consistsOf(address, 0, 0) && !isLoopback(address) && !isLinkLocalUnicast(address);
}

function checkSecond(site: Site, convert: (text: Value) => Value): void {
  const text = site.constantText(1);
  if (!text) return;
  const converted = convert(Value.string(text));
  if (converted.failed) site.refuse(1, Failure.of(converted).why);
}

function declareTest(name: string, test: Implementation): void {
  declareMethod(name, test, Kind.Bool, Kind.Ip);
}

export function declareNetwork(): void {
  declareFunction("ip", (args) => toAddress(args.first), Kind.Ip, Kind.String);
  declareFunction("ip", (args) => args.first, Kind.Ip, Kind.Ip);
  declareFunction("isIP", (args) => Value.boolean(!toAddress(args.first).failed), Kind.Bool, Kind.String);
  declareFunction("ip.isCanonical", isCanonical, Kind.Bool, Kind.String);
  declareFunction("string", stringOfScalar, Kind.String, Kind.Ip);
  declareMethod("family", (args) => celInt(isV4(args.first) ? 4 : 6), Kind.Int, Kind.Ip);
  declareTest("isUnspecified", (args) => Value.boolean(consistsOf(args.first, 0, 0)));
  declareTest("isLoopback", (args) => Value.boolean(isLoopback(args.first)));
  declareTest("isLinkLocalUnicast", (args) => Value.boolean(isLinkLocalUnicast(args.first)));
  declareTest("isLinkLocalMulticast", (args) => Value.boolean(isLinkLocalMulticast(args.first)));
  declareTest("isGlobalUnicast", (args) => Value.boolean(isGlobalUnicast(args.first)));

  const cidr = Kind.Cidr;
  declareFunction("cidr", (args) => toNetwork(args.first), cidr, Kind.String);
  declareFunction("cidr", (args) => args.first, cidr, cidr);
  declareFunction("string", stringOfScalar, Kind.String, cidr);
  declareFunction("isCIDR", (args) => Value.boolean(!toNetwork(args.first).failed), Kind.Bool, Kind.String);
  declareMethod("containsIP", containsAddress, Kind.Bool, cidr, Kind.String).withHook((site) =>
    checkSecond(site, toAddress),
  );
  declareMethod("containsIP", containsAddress, Kind.Bool, cidr, Kind.Ip);
  declareMethod("containsCIDR", containsNetwork, Kind.Bool, cidr, Kind.String).withHook((site) =>
    checkSecond(site, toNetwork),
  );
  declareMethod("containsCIDR", containsNetwork, Kind.Bool, cidr, cidr);
  declareMethod("ip", (args) => Value.ofBytes(Type.Address, addressOf(args.first.bytes)), Kind.Ip, cidr);
  declareMethod("prefixLength", (args) => celInt(prefixOf(args.first.bytes)), Kind.Int, cidr);
  declareMethod("masked", (args) => Value.ofBytes(Type.Network, masked(args.first.bytes)), cidr, cidr);
  declareMethod("isMask", (args) => Value.boolean(masked(args.first.bytes).equals(args.first.bytes)), Kind.Bool, cidr);
}
