// A login policy against the same guard in Lua on sorted sets.

import type { Figure } from "./footprint.js";
import * as lua from "./lua.js";
import { BenchServer, MODULE, RANDOM, type Words } from "./server.js";
import { type Row, script, type Work } from "./workloads.js";

/** So high that every try is allowed and recorded, which is the dearest path for both. */
const TRIES = 1e6;
const ALLOWED = /^\["allow",null,0,\[\]\]$/;
const WINDOW = 900_000;
const PIPELINE = 1000;

const deny = (name: string, condition: string, rest: object = {}): object => ({
  name,
  if: condition,
  // biome-ignore lint/suspicious/noThenProperty: it is a member of the policy language, and never a function
  then: "deny",
  ...rest,
});

/** Tests of one feature, of a feature and the input, and of two features. None is true. */
function extraRule(n: number): object {
  const conditions = [
    `user.tries > ${TRIES + n}`,
    `input.site == "site ${n}" && user.tries > 3`,
    `ip.accounts > 50 && user.tries > ${TRIES + n}`,
  ];
  return deny(`extra ${n}`, conditions[n % 3] as string);
}

/** redis-benchmark cannot vary an address, so for it the subject is an address at a site, which it can. */
export function loginPolicy(rules: number = 3, hasSite: boolean = true): string {
  return JSON.stringify({
    policy: 1,
    input: { user: "caseless", ip: "ip", ...(hasSite && { site: "string" }) },
    subjects: {
      user: {
        by: "user",
        track: { tries: { count: true, within: "15min", keep: ["allow"], reset_on: "success" } },
        marks: { locked: { for: "1min" } },
      },
      ip: { by: hasSite ? ["ip", "site"] : "ip", track: { accounts: { distinct: "input.user", within: "1h" } } },
    },
    rules: [
      deny("locked", "user.locked"),
      deny("guessing", `user.tries > ${TRIES}`, { mark: "user.locked", reset: "user.tries" }),
      deny("stuffing", "ip.accounts > 60"),
      ...Array.from({ length: rules - 3 }, (_, n) => extraRule(n)),
    ],
    default: "allow",
  });
}

const inputOf = (id: string): string => JSON.stringify({ user: `u${id}`, ip: "203.0.113.7", site: id });

function inWeir(id: string, name: string = "login", rules: number = 3, confidential: boolean = false): Work {
  return {
    setup: ["REDISRULE.PUT", name, loginPolicy(rules), "false", `${confidential}`, "DIALECT", "policy"],
    command: ["REDISRULE.CHECK", name, inputOf(id)],
    fill: [],
    reply: ALLOWED,
  };
}

/** The login policy with a block list, which a call must not pay for. */
function withConstants(count: number): Work {
  const policy = JSON.parse(loginPolicy());
  policy.constants = { blocked: Array.from({ length: count }, (_, n) => `blocked-user-${n}@example.com`) };
  policy.rules.unshift(deny("blocked", "input.user in blocked"));
  const setup = ["REDISRULE.PUT", "listed", JSON.stringify(policy), "false", "true", "DIALECT", "policy"];
  return { ...inWeir(RANDOM, "listed"), setup };
}

function inLua(id: string): Work {
  const keys = [`tries:u${id}`, `locked:u${id}`, `accounts:203.0.113.7|${id}`];
  return { ...script(lua.LOGIN, keys, [inputOf(id), TRIES], ALLOWED), fill: [], misses: true };
}

const raced = { must: 0.33, aim: 0.2, counted: true };

export const POLICY_ROWS: Row[] = [
  { name: "CHECK, a login", weir: inWeir(RANDOM), baselineName: "Lua", baseline: inLua(RANDOM), ...raced },
  {
    name: "CHECK, confidential",
    weir: inWeir(RANDOM, "sealed", 3, true),
    baselineName: "the plain policy",
    baseline: inWeir(RANDOM),
    ...raced,
    must: 2,
    aim: 1.5,
  },
  {
    name: "CHECK, confidential, 3,000 constants",
    weir: withConstants(3000),
    baselineName: "the plain policy",
    baseline: inWeir(RANDOM),
    ...raced,
    must: 2,
    aim: 1.5,
  },
  {
    name: "CHECK, 100 rules",
    weir: inWeir(RANDOM, "large", 100),
    baselineName: "10 rules",
    baseline: inWeir(RANDOM, "small", 10),
    ...raced,
    must: 2,
    aim: 1.5,
  },
];

type Login = (user: string, ip: string) => Work;

const weirLogin: Login = (user, ip) => ({
  ...inWeir(user),
  setup: ["REDISRULE.PUT", "login", loginPolicy(3, false), "false", "DIALECT", "policy"],
  command: ["REDISRULE.CHECK", "login", JSON.stringify({ user, ip })],
});

const luaLogin: Login = (user, ip) =>
  script(
    lua.LOGIN,
    [`tries:${user}`, `locked:${user}`, `accounts:${ip}`],
    [JSON.stringify({ user, ip }), TRIES],
    ALLOWED,
  );

interface Crowd {
  users: number;
  tries: number;
  /** How many users share an address. */
  sharing: number;
  limit: number;
}

const CROWDS: Crowd[] = [
  { users: 50_000, tries: 5, sharing: 1, limit: 0.9 },
  { users: 50_000, tries: 5, sharing: 5, limit: 0.9 },
  { users: 500, tries: 1000, sharing: 1, limit: 0.05 },
];

const addressOf = (n: number): string => `10.${n >> 16}.${(n >> 8) & 255}.${n & 255}`;

/** Bytes for each user. Weir's clock spreads their tries over the window. */
async function memoryOf(server: BenchServer, login: Login, { users, tries, sharing }: Crowd): Promise<number> {
  const used = async (): Promise<number> => Number((await server.info("memory")).used_memory);
  await server.call("FLUSHALL");
  await server.call(...(login("", "").setup as Words));
  const commands = Array.from({ length: users }, (_, n) => login(`u${1e6 + n}`, addressOf(n / sharing)).command);
  const start = Date.now();
  const before = await used();
  for (let attempt = 0; attempt < tries; attempt++) {
    await server.call("WEIR.DEBUG", "CLOCK", start + Math.floor((attempt * WINDOW) / tries));
    for (let from = 0; from < users; from += PIPELINE)
      await Promise.all(commands.slice(from, from + PIPELINE).map((words) => server.call(...words)));
  }
  return ((await used()) - before) / users;
}

export function measurePolicies(): Promise<Figure[]> {
  return BenchServer.use(async (server) => {
    await server.call("MODULE", "LOAD", MODULE, "debug-command", "yes");
    // Their buffers would be counted too.
    await server.call("CONFIG", "SET", "slowlog-max-len", 0, "latency-tracking", "no");
    const figures: Figure[] = [];
    for (const crowd of CROWDS) {
      const ours = await memoryOf(server, weirLogin, crowd);
      const theirs = await memoryOf(server, luaLogin, crowd);
      const address = crowd.sharing > 1 ? `${crowd.sharing} users to an address` : "an address of their own";
      const name = `Memory for a user with ${crowd.tries.toLocaleString("en")} tries in the window, and ${address}`;
      figures.push({ name, value: Math.round(ours), unit: " B" });
      figures.push({ name: "The same, to Lua's", value: ours / theirs, unit: "×", limit: crowd.limit });
    }
    return figures;
  });
}
