import { OFFICE, placeOf, rentedServer, somebody } from "./people.js";
import { HOUR, MINUTE, OFFICE_HOURS, SECOND, WAKING_HOURS } from "./scenario.js";
/** Returns a fingerprint, as a payment provider gives in place of the card's number. */
function cardOf(number) {
    return `fp_${(Math.imul(number + 1, 0x9e3779b1) >>> 0).toString(16).padStart(8, "0")}`;
}
function price(random) {
    const most = random.chance(0.9) ? 150 : random.chance(0.85) ? 900 : 6000;
    return random.between(500, 500 + Math.floor(most * 100 * random.fraction())) / 100;
}
function buy({ random, emit }, person, place) {
    const card = cardOf(person * 2 + (random.chance(0.1) ? 1 : 0));
    const fields = { customer: `c${person + 1}`, card, ...place, amount: price(random) };
    emit(0, "check", fields);
    for (let isDeclined = random.chance(0.04); isDeclined; isDeclined = random.chance(0.4)) {
        emit(random.between(300, 2 * SECOND), "declined", fields);
        if (random.chance(0.3))
            return;
        emit(random.between(20 * SECOND, 2 * MINUTE), "check", fields);
    }
    if (random.chance(0.03))
        emit(random.between(5 * MINUTE, 30 * HOUR), "refund", fields);
}
export const PAYMENT = [
    {
        name: "ordinary",
        attack: false,
        frequency: 8250,
        rhythm: WAKING_HOURS,
        play(stage) {
            const person = somebody(stage.random, stage.population);
            buy(stage, person, placeOf(stage.random, person));
        },
    },
    {
        name: "office",
        attack: false,
        frequency: 10,
        rhythm: OFFICE_HOURS,
        play(stage) {
            buy(stage, stage.population + stage.random.between(1, OFFICE.staff), { ip: OFFICE.ip, country: OFFICE.country });
        },
    },
    {
        name: "card_testing",
        attack: true,
        frequency: 4,
        play({ random, population, emit }) {
            const customer = `c${random.between(2 * population, 3 * population)}`;
            const place = rentedServer(random);
            const pace = random.pick([3 * SECOND, 10 * SECOND, 30 * SECOND, 3 * MINUTE]);
            for (let left = random.between(20, 160); left > 0; left--) {
                const card = cardOf(random.between(2 ** 30, 2 ** 31));
                const fields = { customer, card, ...place, amount: random.between(50, 300) / 100 };
                emit(random.about(pace), "check", fields);
                if (random.chance(0.85))
                    emit(random.between(300, 2 * SECOND), "declined", fields);
            }
        },
    },
];
