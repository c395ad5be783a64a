// Every address is set aside for private use (RFC 1918) or documentation (RFC 5737, RFC 3849).
const NAMES = "ada alan anna ben carla dev elif emma femi hana ivan jon kai lena mei nils omar priya rosa sam".split(" ");
const HOME_COUNTRIES = ["NO", "NO", "NO", "SE", "SE", "DK", "DE"];
export const COUNTRIES = ["BR", "DE", "ES", "FR", "GB", "IN", "JP", "NL", "US", "ZA"];
export const OFFICE = { ip: "198.51.100.10", country: "NO", staff: 60 };
/** Picks one of `count` people, of whom the first are the regulars. */
export function somebody(random, count) {
    const fraction = random.fraction();
    return Math.floor(count * fraction * (0.4 + 0.6 * fraction));
}
export function nameOf(person) {
    return `${NAMES[person % NAMES.length]}${Math.floor(person / NAMES.length) + 1}`;
}
function privateAddress(number) {
    return `10.${(number >>> 16) & 255}.${(number >>> 8) & 255}.${number & 255}`;
}
/** Picks where a person is. That is mostly at home, which follows from the person's number, so that nobody has to be remembered. */
export function placeOf(random, person) {
    const country = HOME_COUNTRIES[person % HOME_COUNTRIES.length];
    if (random.chance(0.01))
        return { ip: privateAddress(random.between(1, 0xfffffe)), country: random.pick(COUNTRIES) };
    if (person % 5)
        return { ip: privateAddress(Math.imul(person, 40_503)), country };
    return {
        ip: `2001:db8:${(1 + ((person >>> 8) % 0xefff)).toString(16)}:${(person & 255).toString(16)}01::1`,
        country,
    };
}
export function rentedServer(random) {
    return { ip: `203.0.113.${random.between(1, 254)}`, country: random.pick(COUNTRIES) };
}
/** Gives a new address at each call, from a few /56 networks in one /48. */
export function rotatingAddresses(random) {
    const site = random.between(0xf000, 0xffff).toString(16);
    const networks = random.between(1, 6);
    const group = (least, most) => random.between(least, most).toString(16);
    return () => `2001:db8:${site}:${group(0x100, networks * 0x100 + 0xff)}::${group(1, 0xffff)}:${group(1, 0xffff)}`;
}
