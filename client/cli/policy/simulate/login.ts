import { COUNTRIES, nameOf, OFFICE, type Place, placeOf, rentedServer, rotatingAddresses, somebody } from "./people.js";
import { MINUTE, OFFICE_HOURS, type Scenario, SECOND, type Stage, WAKING_HOURS } from "./scenario.js";

function signIn({ random, emit }: Stage, person: number, place: Place): void {
  const name = nameOf(person);
  // A phone's keyboard starts with a capital.
  const fields = { user: random.chance(0.05) ? name.charAt(0).toUpperCase() + name.slice(1) : name, ...place };
  const hasForgotten = random.chance(0.01);
  let mistakes = hasForgotten ? random.between(3, 8) : 0;
  while (random.chance(0.12)) mistakes++;
  emit(0, "check", fields);
  for (; mistakes > 0; mistakes--) emit(random.between(3 * SECOND, 25 * SECOND), "check", fields);
  if (!hasForgotten || random.chance(0.5)) emit(random.between(80, 300), "success", fields);
}

export const LOGIN: Scenario[] = [
  {
    name: "ordinary",
    attack: false,
    frequency: 4000,
    rhythm: WAKING_HOURS,
    play(stage) {
      const person = somebody(stage.random, stage.population);
      signIn(stage, person, placeOf(stage.random, person));
    },
  },
  {
    name: "office",
    attack: false,
    frequency: 50,
    rhythm: OFFICE_HOURS,
    play(stage) {
      signIn(stage, stage.population + stage.random.between(1, OFFICE.staff), {
        ip: OFFICE.ip,
        country: OFFICE.country,
      });
    },
  },
  {
    name: "guessing",
    attack: true,
    frequency: 5,
    play({ random, population, emit }) {
      const fields = { user: nameOf(somebody(random, population)), ...rentedServer(random) };
      const pace = random.pick([2 * SECOND, 10 * SECOND, 40 * SECOND, 4 * MINUTE]);
      for (let left = random.between(15, 130); left > 0; left--) emit(random.about(pace), "check", fields);
    },
  },
  {
    name: "stuffing",
    attack: true,
    frequency: 1.5,
    play({ random, population, emit }) {
      const address = rotatingAddresses(random);
      const country = random.pick(COUNTRIES);
      const pace = random.between(SECOND, 15 * SECOND);
      for (let left = random.between(150, 750); left > 0; left--) {
        // Most names in a leaked list have no account here.
        const person = random.between(0, 10 * population);
        const fields = { user: nameOf(person), ip: address(), country };
        emit(random.about(pace), "check", fields);
        if (person < population && random.chance(0.05)) emit(random.between(80, 300), "success", fields);
      }
    },
  },
];
