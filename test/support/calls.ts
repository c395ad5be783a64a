// A call of every command that has keys, beside a native call that needs the same rights. K is a key.

const READ = "GET K";
const STORE = "SET K 1";
const EDIT = "GETSET K 1";
const EDIT_TWO = [EDIT, EDIT];
/** Valkey 9.1.0 checks the user's right to a database only if COPY names it. */
const copy = (target) => `COPY K ${target} DB 0`;
/** A write that only reads K. Every role may write `sink`. */
const CONSULT = copy("sink");

/** `grant` is the category, if any, that is enough to run it. `standIn` serves where the server lacks the twin. */
const row = (line, native, grant, standIn) => ({ words: line.split(" "), native, grant, standIn });
const each = (names, rest) => names.split(" ").map((name) => `${name} ${rest}`);
const twins = (lines, grant, standIn) => lines.map((line) => row(`CRYPTO.${line}`, line, grant, standIn));
const alike = (native, lines, grant) => lines.map((line) => row(line, native, grant));

export const CALLS = [
  ...twins([
    ...each("GET STRLEN GETDEL GETEX INCR DECR HGETALL HVALS HRANDFIELD", "K"),
    ...each("GETSET INCRBY DECRBY INCRBYFLOAT GETBIT HGET HSTRLEN HMGET HSCAN", "K 1"),
    ...each("GETRANGE SETBIT HINCRBY HINCRBYFLOAT", "K 1 1"),
    ...each("MGET LCS RENAME RENAMENX", "K K"),
    "SET K 1 get",
    "SET K 1 EX 100 NX GET",
  ]),
  ...twins(
    [
      ...each("SET SETNX APPEND", "K 1"),
      ...each("SETEX PSETEX SETRANGE HSET HMSET HSETNX", "K 1 1"),
      ...each("MSET MSETNX", "K 1 K 1"),
      "SET K GET XX PX 100",
    ],
    "write",
  ),
  ...twins(["MSETEX 3 K 1 K 1 K 1 EX 100"], "write", "MSET K 1 K 1 K 1"),
  ...twins(["HSETEX K FIELDS 1 f 1"], "write", STORE),
  ...twins(["HGETDEL K FIELDS 1 f"], undefined, EDIT),
  // Valkey 9.1.0 lets HGETEX expire the fields of a key that the user may only read.
  row("CRYPTO.HGETEX K FIELDS 1 f", "GETEX K"),
  row("CRYPTO.COPY K K", copy("K")),
  ...alike(EDIT, ["CRYPTO.SET K 1 IFEQ 2", "CRYPTO.SET K 1 ifne 2", "CRYPTO.RESEAL K", "CRYPTO.HPATCH K d {}"]),
  row('CRYPTO.HUPDATE K d {"$set":{}}', EDIT),
  row("CRYPTO.RESEAL K from K", EDIT_TWO),
  ...alike(READ, ["CRYPTO.HFIND K 0 {}", "CRYPTO.HAGGREGATE K 0 {} n"]),
  ...alike(READ, ["CRYPTO.HINDEX K n", "CRYPTO.HUNINDEX K n", "CRYPTO.HINDEXES K", "CRYPTO.HEXPLAIN K {}"]),

  ...alike(READ, ["DC.PEEK K", "DC.INFO K", "REDISRULE.GET K", "REDISRULE.INFO K"], "read"),
  row("DC.MPEEK K K", "MGET K K", "read"),
  ...alike(
    EDIT,
    ["DC.DECR K", "DC.INCR K AMOUNT 1 HALFLIFE 1h", "DC.TAKE K CAPACITY 1 DEGRADE_RATE 1 INTERVAL 1s"],
    "write",
  ),
  row("DC.MTAKE 1 K 1 1 1s K 1 1 1s", EDIT_TWO, "write"),
  ...alike(STORE, ["DC.RESTORE K x", "REDISRULE.LOCK K", "REDISRULE.UNLOCK K", "REDISRULE.DEL K"], "write"),
  ...alike(STORE, ["REDISRULE.PUT K true false", "REDISRULE.RESTORE K {}"]),
  ...alike(READ, [
    "REDISRULE.GETCONFI K",
    ...each("EVAL MEVAL APPLY EXPLAIN", "K {}").map((line) => `REDISRULE.${line}`),
  ]),
  row("REDISRULE.DECIDE rule K {} COUNTER BUMP K STRICT bump SECRET K 1 1 1s COMMIT ALWAYS SECRET COUNTER K", [
    CONSULT,
    CONSULT,
    EDIT,
    CONSULT,
  ]),
  row("REDISRULE.DECIDE INLINE RULE BUMP DIALECT list SECRET s K", CONSULT),
  row("REDISRULE.DECIDE RULE K {} SECRETTEXT BUMP K", [CONSULT, CONSULT]),

  ...alike(STORE, ["REDISRULE.SETSTATE K x"]),
  ...alike(READ, ["REDISRULE.SUBJECT K user ada", "REDISRULE.SUBJECT K user ada INLINE p {}", "REDISRULE.LOG K"]),
  ...alike(EDIT, ["REDISRULE.MARK K user ada locked 1s INLINE p {}", "REDISRULE.FORGET K user ada inline p {}"]),
  ...alike(CONSULT, [
    "REDISRULE.MARK K user INLINE locked 1s",
    "REDISRULE.FORGET K user INLINE",
    "REDISRULE.CHECK K KEY",
  ]),
  row("REDISRULE.CHECK K {} EVENT KEY ID SECRET DRYRUN key K SECRET K", [CONSULT, EDIT, CONSULT]),
  row("REDISRULE.RESERVE KEY KEY KEY KEY KEY K SECRET K", [EDIT, CONSULT]),
  row("REDISRULE.RESOLVE KEY KEY KEY TICKET KEY VIEW KEY KEY K SECRET K", [EDIT, CONSULT]),
  row("REDISRULE.SETTLE KEY KEY KEY KEY OUTCOME KEY KEY K", EDIT),
];

export const withKeys = (words, nameOf) => words.map((word, i) => (word === "K" ? nameOf(i) : word));
