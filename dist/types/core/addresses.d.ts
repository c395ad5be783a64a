import ipaddr from "ipaddr.js";
/** Returns the IPv4 address that an IPv6 one stands for, or else the address itself. */
export declare function callerOf(ip: ipaddr.IPv4 | ipaddr.IPv6): ipaddr.IPv4 | ipaddr.IPv6;
