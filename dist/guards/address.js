// This file finds which caller an address stands for. Nothing here knows of a server or a framework.
import ipaddr from "ipaddr.js";
import { callerOf } from "../core/addresses.js";
import { ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
/** This is longer than any address with brackets, a zone and a port. */
const LONGEST = 128;
const checkOptions = optionCheck("addressId", { ipv6Subnet: true });
export function subnetOf({ ipv6Subnet = 56 }) {
    if (Number.isInteger(ipv6Subnet) && ipv6Subnet >= 1 && ipv6Subnet <= 128)
        return ipv6Subnet;
    throw new ValidationError("ipv6Subnet must be a whole number of bits, from 1 to 128");
}
function parseHost(host) {
    if (!host.includes(":"))
        return ipaddr.IPv4.isValidFourPartDecimal(host) ? ipaddr.IPv4.parse(host) : undefined;
    const bare = host.replace(/%.*/, "");
    return ipaddr.IPv6.isValid(bare) ? ipaddr.IPv6.parse(bare) : undefined;
}
function parse(text) {
    const [, bracketed] = /^\[(.*)\](?::\d+)?$/.exec(text) ?? [];
    return parseHost(bracketed ?? text) ?? parseHost(text.replace(/:\d+$/, ""));
}
/** Parses a caller's address. `remedy` is what a caller can do if the requests have no address to give. */
function readCaller(address, remedy) {
    if (!address)
        throw new ValidationError(`the request has no address, as on a Unix socket: ${remedy} to say whom to count`);
    const ip = typeof address === "string" && address.length <= LONGEST ? parse(address.trim()) : undefined;
    if (!ip)
        throw new ValidationError(`the request's address is not an IP address: check the proxy's header, or ${remedy}`);
    return callerOf(ip);
}
/** Returns the address as a policy's `ip` field takes it: with no port, brackets or zone, which some proxies add. */
export function bareAddress(address) {
    const ip = readCaller(address, "use another field");
    return ip instanceof ipaddr.IPv6 ? ip.toRFC5952String() : ip.toString();
}
/** Returns one id for all the addresses that a caller can choose among, however they are spelt. */
export function addressId(address, options = {}) {
    checkOptions(options);
    const bits = subnetOf(options);
    const ip = readCaller(address, "pass id");
    if (ip instanceof ipaddr.IPv4)
        return ip.toString();
    const mask = ipaddr.IPv6.subnetMaskFromPrefixLength(bits).parts;
    const network = new ipaddr.IPv6(ip.parts.map((part, i) => part & (mask[i] ?? 0)));
    return `${network.toRFC5952String()}/${bits}`;
}
