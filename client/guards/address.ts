// Which caller an address stands for. Nothing here knows of a server or a framework.

import ipaddr from "ipaddr.js";
import { ValidationError } from "../core/errors.js";

export interface AddressOptions {
  /** How many leading bits of an IPv6 address name one caller. The default is 56, which a home is often given. */
  ipv6Subnet?: number;
}

/** Longer than any address with brackets, a zone and a port. */
const LONGEST = 128;
/** The ranges whose last four bytes are an IPv4 caller's address. */
const HOLDS_IPV4 = new Set(["ipv4Mapped", "rfc6145"]);
const NAT64 = ipaddr.IPv6.parseCIDR("64:ff9b::/96");

export function subnetOf({ ipv6Subnet = 56 }: AddressOptions): number {
  if (Number.isInteger(ipv6Subnet) && ipv6Subnet >= 1 && ipv6Subnet <= 128) return ipv6Subnet;
  throw new ValidationError("ipv6Subnet must be a whole number of bits, from 1 to 128");
}

function parseHost(host: string): ipaddr.IPv4 | ipaddr.IPv6 | undefined {
  if (!host.includes(":")) return ipaddr.IPv4.isValidFourPartDecimal(host) ? ipaddr.IPv4.parse(host) : undefined;
  const bare = host.replace(/%.*/, "");
  return ipaddr.IPv6.isValid(bare) ? ipaddr.IPv6.parse(bare) : undefined;
}

function parse(text: string): ipaddr.IPv4 | ipaddr.IPv6 | undefined {
  const [, bracketed] = /^\[(.*)\](?::\d+)?$/.exec(text) ?? [];
  return parseHost(bracketed ?? text) ?? parseHost(text.replace(/:\d+$/, ""));
}

/** One id for all the addresses that a caller can choose among, however they are spelt. */
export function addressId(address: string | null | undefined, options: AddressOptions = {}): string {
  const bits = subnetOf(options);
  if (!address)
    throw new ValidationError("the request has no address, as on a Unix socket: pass id to say whom to count");
  const ip = typeof address === "string" && address.length <= LONGEST ? parse(address.trim()) : undefined;
  if (!ip)
    throw new ValidationError("the request's address is not an IP address: check the proxy's header, or pass id");
  if (ip instanceof ipaddr.IPv4) return ip.toString();
  if (HOLDS_IPV4.has(ip.range()) || ip.match(NAT64)) return ip.toByteArray().slice(12).join(".");
  const mask = ipaddr.IPv6.subnetMaskFromPrefixLength(bits).parts;
  const network = new ipaddr.IPv6(ip.parts.map((part, i) => part & (mask[i] ?? 0)));
  return `${network.toRFC5952String()}/${bits}`;
}
