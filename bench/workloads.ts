import { createHash } from "node:crypto";
import * as lua from "./lua.js";
import { type BenchServer, RANDOM, run, type Words } from "./server.js";

export interface Work {
  command: Words;
  /** Run once for each key beforehand. It is the command itself, unless that only reads. */
  fill?: Words;
  /** Of the reply as JSON. */
  reply: RegExp;
  /** Run once beforehand. */
  setup?: Words;
  /** Whether it looks for a key that should not be there, such as a lockout. */
  misses?: boolean;
}

export interface Row {
  name: string;
  weir: Work;
  baselineName: string;
  baseline: Work;
  /** The most server CPU that it may take, as a share of the baseline's. */
  must: number;
  aim: number;
  /** Whether its instructions are counted too. */
  counted?: boolean;
  keys?: number;
  /** Nanoseconds to add to the baseline. */
  allowance?: () => Promise<number>;
}

const NUMBER = /^"\d+"$/;
const TAKEN = /^\[1,"\d+",0,\d+\]$/;
const HOUR = 3_600_000;

export function script(source: string, keys: string[], args: Words, reply: RegExp): Work {
  const sha = createHash("sha1").update(source).digest("hex");
  return { setup: ["SCRIPT", "LOAD", source], command: ["EVALSHA", sha, keys.length, ...keys, ...args], reply };
}

export const INCR: Work = {
  command: ["DC.INCR", `c:${RANDOM}`, "AMOUNT", 1, "DEGRADE_RATE", 1, "INTERVAL", "1h"],
  reply: NUMBER,
};
export const TAKE: Work = {
  command: ["DC.TAKE", `c:${RANDOM}`, "CAPACITY", 1e6, "DEGRADE_RATE", 1, "INTERVAL", "1h"],
  reply: TAKEN,
};

function counterRows(name: string, weir: Work, inLua: Work, must: number, aim: number): Row[] {
  const native = { command: ["INCRBYFLOAT", `n:${RANDOM}`, 1], reply: NUMBER };
  return [
    { name, weir, baselineName: "INCRBYFLOAT", baseline: native, must, aim, counted: true },
    { name, weir, baselineName: "Lua", baseline: inLua, must: 0.29, aim: 0.2 },
  ];
}

export function stored(prefix: string, name: string, size: number): Work {
  const place = name.startsWith("H") ? [`${prefix}h:${RANDOM}`, "field"] : [`${prefix}s:${RANDOM}`];
  const fill = [prefix + name.replace("GET", "SET"), ...place, "v".repeat(size)];
  if (name.endsWith("SET")) return { command: fill, reply: /^("OK"|0)$/ };
  return { command: [prefix + name, ...place], fill, reply: new RegExp(`^"v{${size}}"$`) };
}

async function libcryptoNanoseconds(size: number): Promise<number> {
  const { stdout } = await run("openssl", [
    "speed",
    "-mr",
    "-aead",
    "-seconds",
    "1",
    "-bytes",
    `${size}`,
    "-evp",
    "aes-256-gcm",
  ]);
  return (1e9 * size) / Number(/^\+F:.*:([\d.]+)$/m.exec(stdout)?.[1]);
}

const SMALL_TARGETS: Record<string, Partial<Row>> = {
  GET: { must: 1.35, aim: 1.2, counted: true },
  SET: { must: 1.65, aim: 1.55, counted: true },
};

function cryptoRow(name: string, size: number): Row {
  const label = size < 1024 ? `${size} B` : `${size / 1024} KiB`;
  const row = {
    name: `CRYPTO.${name} ${label}`,
    weir: stored("CRYPTO.", name, size),
    baseline: stored("", name, size),
  };
  if (size <= 1024)
    return { ...row, baselineName: name, must: 1.5, aim: 1.2, ...(size === 100 && SMALL_TARGETS[name]) };
  return {
    ...row,
    baselineName: `${name} + libcrypto`,
    must: 1.2,
    aim: 1.05,
    keys: 2000,
    allowance: () => libcryptoNanoseconds(size),
  };
}

const SMALL_INPUT = JSON.stringify({
  user: { id: 48213, age: 34, country: "FR", verified: true, name: "Ada Example" },
  order: { total: 129.95, currency: "EUR", items: 3, coupon: null },
  channel: "web",
  attempt: 1,
});
const FIVE = [
  "and",
  [">=", "user.age", 18],
  ["in", "user.country", "DE", "FR"],
  ["=", "user.verified", true],
  ["<", "order.total", 500],
  ["!=", "order.currency", "XXX"],
];
const FIVE_IN_LOGIC = {
  and: [
    { ">=": [{ var: "user.age" }, 18] },
    { in: [{ var: "user.country" }, ["DE", "FR"]] },
    { "===": [{ var: "user.verified" }, true] },
    { "<": [{ var: "order.total" }, 500] },
    { "!==": [{ var: "order.currency" }, "XXX"] },
  ],
};
/** The same five conditions in each dialect. A string is the rule's text. */
const DIALECTS: Record<string, unknown> = {
  list: FIVE,
  jsonlogic: FIVE_IN_LOGIC,
  "jsonlogic-js": FIVE_IN_LOGIC,
  query: {
    "user.age": { $gte: 18 },
    "user.country": { $in: ["DE", "FR"] },
    "user.verified": true,
    "order.total": { $lt: 500 },
    "order.currency": { $ne: "XXX" },
  },
  cel: 'user.age >= 18 && user.country in ["DE", "FR"] && user.verified && order.total < 500 && order.currency != "XXX"',
};
export const THREE: unknown[] = ["and", [">", "id", 0], ["=", "status", "open"], ["=", "customer.tier", "gold"]];

/** An order whose lines bring it to about `size` bytes. */
export function largeInput(size: number): string {
  const line = (i: number): unknown => ({
    sku: `SKU-${10_000 + i}`,
    name: "A product's name",
    price: 19.99,
    quantity: 1 + (i % 9),
    tags: ["new", "sale"],
  });
  const lines = Array.from({ length: size / (JSON.stringify(line(0)).length + 1) }, (_, i) => line(i));
  return JSON.stringify({ id: 7, lines, status: "open", customer: { tier: "gold" } });
}

export function evaluation(
  id: string,
  rule: unknown,
  input: string = SMALL_INPUT,
  confidential: boolean = false,
  dialect: string = "list",
): Work {
  const text = typeof rule === "string" ? rule : JSON.stringify(rule);
  return {
    setup: ["REDISRULE.PUT", id, text, "false", `${confidential}`, "DIALECT", dialect],
    command: ["REDISRULE.EVAL", id, input],
    fill: [],
    reply: /^1$/,
  };
}

export const EVAL: Work = evaluation("1", FIVE);
export const SEALED_EVAL: Work = evaluation("2", FIVE, SMALL_INPUT, true);
const LOGIN = '{"country":"FR","device":"phone"}';
export const DECIDE: Work = {
  setup: ["REDISRULE.PUT", "guard", '["and",["<=","user",1e6],["<=","address",1e6],["=","country","FR"]]', "false"],
  command: [
    "REDISRULE.DECIDE",
    "RULE",
    "guard",
    LOGIN,
    "BUMP",
    "user",
    `u:${RANDOM}`,
    1,
    1,
    "1h",
    "BUMP",
    "address",
    `a:${RANDOM}`,
    1,
    1,
    "1h",
  ],
  reply: /^"true"$/,
};

const rule = (source: string, input: string): Work => ({ ...script(source, [], [input], /^1$/), fill: [] });
const LARGE_INPUT = largeInput(16 << 10);

export const ROWS: Row[] = [
  ...counterRows("DC.INCR", INCR, script(lua.INCR, [`l:${RANDOM}`], [1, 1, HOUR], NUMBER), 1.15, 0.95),
  ...counterRows("DC.TAKE", TAKE, script(lua.TAKE, [`l:${RANDOM}`], [1e6, 1, HOUR], TAKEN), 1.3, 1),
  ...[100, 1024].flatMap((size) => ["SET", "GET", "HSET", "HGET"].map((name) => cryptoRow(name, size))),
  ...["SET", "GET"].map((name) => cryptoRow(name, 64 << 10)),
  ...Object.entries(DIALECTS).map(([dialect, five], index) => ({
    name: `EVAL, five conditions, ${dialect}`,
    weir: evaluation(`${10 + index}`, five, SMALL_INPUT, false, dialect),
    baselineName: "Lua",
    baseline: rule(lua.FIVE_CONDITIONS, SMALL_INPUT),
    must: 0.33,
    aim: 0.22,
    counted: true,
  })),
  {
    name: "EVAL, confidential",
    weir: SEALED_EVAL,
    baselineName: "the plain rule",
    baseline: EVAL,
    must: 1.5,
    aim: 1.25,
    counted: true,
  },
  {
    name: "EVAL, 16 KiB input",
    weir: evaluation("3", THREE, LARGE_INPUT),
    baselineName: "Lua",
    baseline: rule(lua.THREE_FIELDS, LARGE_INPUT),
    must: 0.25,
    aim: 0.1,
  },
  {
    name: "DECIDE, two bumps",
    weir: DECIDE,
    baselineName: "Lua",
    baseline: script(lua.DECIDE, [`lu:${RANDOM}`, `la:${RANDOM}`], [LOGIN, 1, 1, HOUR, 1, 1, HOUR], /^"true"$/),
    must: 0.33,
    aim: 0.2,
    counted: true,
  },
];

export async function prepare(server: BenchServer, { setup, fill, command }: Work, keys: number): Promise<void> {
  if (setup) await server.call(...setup);
  if (fill?.length !== 0) await server.fill(fill ?? command, keys);
}
