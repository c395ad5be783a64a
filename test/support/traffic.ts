import { expect } from "vitest";

const GUARD = JSON.stringify(["=", "n", ["var", "seen"]]);

/** One round of writes. It returns true only if the counter and the sealed number have kept in step. */
export function round(tag) {
  return [
    ["DC.INCR", `{${tag}}:counter`, "AMOUNT", "1", "DEGRADE_RATE", "1", "INTERVAL", "36500d"],
    ["CRYPTO.INCR", `{${tag}}:number`],
    ["CRYPTO.HINCRBY", `{${tag}}:hash`, "n", "1"],
    ["REDISRULE.PUT", `{${tag}}:rule`, GUARD, "false", "true"],
    [
      "REDISRULE.DECIDE",
      "RULE",
      `{${tag}}:rule`,
      "{}",
      "BUMP",
      "n",
      `{${tag}}:bumps`,
      "1",
      "0",
      "1s",
      "SECRET",
      "seen",
      `{${tag}}:number`,
    ],
  ];
}

/** How many rounds each thing that `round` writes has seen. */
export async function roundsSeen(call, tag) {
  return [
    await call("DC.PEEK", `{${tag}}:counter`),
    await call("CRYPTO.GET", `{${tag}}:number`),
    await call("CRYPTO.HGET", `{${tag}}:hash`, "n"),
    (await call("REDISRULE.INFO", `{${tag}}:rule`)).at(-1),
    await call("DC.PEEK", `{${tag}}:bumps`),
  ].map(Number);
}

/** Runs rounds until `disturb` has finished. Returns how many. */
export async function underTraffic(redis, disturb) {
  const { client } = await redis.connect();
  let rounds = 0;
  let running = true;
  const traffic = (async () => {
    while (running) {
      const replies = await round("t")
        .reduce((multi, command) => multi.addCommand(command), client.multi())
        .exec();
      expect(replies.at(-1)).toBe("true");
      rounds++;
    }
  })();
  try {
    await Promise.race([disturb(), traffic]);
  } finally {
    running = false;
  }
  await traffic;
  expect(rounds).toBeGreaterThan(0);
  return rounds;
}
