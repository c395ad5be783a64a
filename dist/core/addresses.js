import ipaddr from "ipaddr.js";
/** These are the ranges whose last four bytes are an IPv4 caller's address. */
const HOLDS_IPV4 = new Set(["ipv4Mapped", "rfc6145"]);
const NAT64 = ipaddr.IPv6.parseCIDR("64:ff9b::/96");
/** Returns the IPv4 address that an IPv6 one stands for, or else the address itself. */
export function callerOf(ip) {
    const holdsIpv4 = ip instanceof ipaddr.IPv6 && (HOLDS_IPV4.has(ip.range()) || ip.match(NAT64));
    return holdsIpv4 ? ipaddr.fromByteArray(ip.toByteArray().slice(12)) : ip;
}
