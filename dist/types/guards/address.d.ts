/** These options say which addresses count as one caller. */
export interface AddressOptions {
    /** Sets how many leading bits of an IPv6 address name one caller. The default is 56, which a home is often given. */
    ipv6Subnet?: number;
}
export declare function subnetOf({ ipv6Subnet }: AddressOptions): number;
/** Returns the address as a policy's `ip` field takes it: with no port, brackets or zone, which some proxies add. */
export declare function bareAddress(address: string | null | undefined): string;
/** Returns one id for all the addresses that a caller can choose among, however they are spelt. */
export declare function addressId(address: string | null | undefined, options?: AddressOptions): string;
