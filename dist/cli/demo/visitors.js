// These are the accounts of a small site, and those who come to its login form in one hour.
const SECOND = 1000;
const MINUTE = 60 * SECOND;
const START = Date.UTC(2026, 2, 2, 9);
const CUSTOMERS = 500;
function series(count, make) {
    return Array.from({ length: count }, (_, index) => make(index));
}
/** Most customers have changed their password since the leak. */
export const PASSWORDS = new Map([
    ["ada", "summer1984"],
    ["bob", "correct horse"],
    ...series(CUSTOMERS, (n) => [`customer${n}`, n % 15 === 14 ? `leaked${n}` : `changed${n}`]),
]);
export const VISITORS = [
    {
        name: "The guesser",
        story: "The guesser is a bot. It tries a password for Ada every two seconds, and changes its address each time.",
        tries: ["spring", "winter", "autumn", "sunshine", "dragon", "monkey", "summer", "shadow", "flower"]
            .flatMap((word) => series(126, (n) => `${word}${1900 + n}`))
            .map((password, n) => ({ time: START + 2 * SECOND * n, user: "ada", password, ip: `203.0.113.${n % 256}` })),
    },
    {
        name: "The stuffer",
        story: "The stuffer has names and passwords that leaked from some other site, and tries each once.",
        tries: series(CUSTOMERS, (n) => ({
            time: START + 5 * MINUTE + 3 * SECOND * n,
            user: `customer${n}`,
            password: `leaked${n}`,
            ip: "198.51.100.9",
        })),
    },
    {
        name: "Bob",
        story: "In the middle of all this, Bob comes to log in, and mistypes his password.",
        tries: ["Correct horse", "correct hoarse", "correct horse"].map((password, n) => ({
            time: START + 12 * MINUTE + 8 * SECOND * n,
            user: "bob",
            password,
            ip: "192.0.2.44",
        })),
    },
];
