import { readFileSync } from "node:fs";
import { beforeEach, expect, test } from "vitest";
import { LOGIN, putPolicy } from "../support/policies.js";
import { buy, NAMES, populate, SHOP } from "../support/policy-data.js";
import { commandServer } from "../support/redis.js";

const redis = commandServer();
beforeEach(() => populate(redis));

const outcome = (user, args) =>
  user.call(...args).then(
    () => "allowed",
    (error) => (/NOPERM|can't (run|access)|no permissions/i.test(error.message) ? "refused" : error.message),
  );

test("the manual's ACL line runs the policy, and allows nothing else", async () => {
  const [, rules] = /ACL SETUSER app on >password (.*)/.exec(readFileSync("docs/policies.md", "utf8"));
  const app = await redis.user(rules);
  for (const confidential of [false, true]) {
    await putPolicy(redis, "login", { ...LOGIN, log: {} }, confidential);
    await redis.run("CRYPTO.SET login:{user:ada}:tier admin");
    const check = ["REDISRULE.CHECK", "login", { user: "Ada", ip: "2001:db8::1", country: "NO" }];
    expect(await app.call(...check, "ID", confidential)).toEqual(["challenge", "abroad", 0, []]);
    expect(await outcome(app, [...check, "WITHVALUES"])).toBe(confidential ? "refused" : "allowed");
  }
  for (const line of ["CRYPTO.GET login:{user:ada}:tier", "REDISRULE.FORGET login user ada", "REDISRULE.CHECK open {}"])
    expect(await outcome(app, line.split(" ")), line).toBe("refused");
});

test.each(NAMES)("the %s policy needs the rights on each key that naming it would", async (name) => {
  const [state, secret, receipt, log] = ["{user:ada}", "{user:ada}:limit", "id:new", "log"].map((k) => `${name}:${k}`);
  const needs = { [name]: "R", [state]: "RW", [secret]: "R", [receipt]: "RW", [log]: "RW" };
  const short = ["REDISRULE.CHECK", name, buy(1), "ID", "new"];
  const declared = [...short, "KEY", state, "KEY", receipt, "KEY", log, "SECRET", secret];
  const userWith = (rights) => {
    const patterns = Object.entries(rights).flatMap(([key, right]) => (right ? [`%${right}~${key}`] : []));
    return redis.user(`+redisrule.check +eval ${patterns.join(" ")}`);
  };
  const forms = [short, declared, ["EVAL", "return redis.call(unpack(ARGV))", 0, ...short]];
  const before = await redis.run("DEBUG DIGEST");
  for (const [key, need] of Object.entries(needs))
    for (const right of ["", "R", "W"].filter((right) => right !== need)) {
      const user = await userWith({ ...needs, [key]: right });
      for (const args of forms) expect(await outcome(user, args), `${right} ${key}`).toBe("refused");
      expect(await user.error(...short)).not.toContain("ada");
    }
  expect(await redis.run("DEBUG DIGEST")).toBe(before);
  const user = await userWith(needs);
  for (const args of forms) expect(await outcome(user, args)).toBe("allowed");
});

test("the help desk needs rights on the subject's key, and GETCONFI to see what is sealed", async () => {
  const lines = ["SUBJECT @ user ada", "MARK @ user ada locked 1h", "FORGET @ user bob", "LOG @:log"];
  const allowed = async (name, rules) => {
    const user = await redis.user(`+redisrule.subject +redisrule.mark +redisrule.forget +redisrule.log ${rules}`);
    const calls = lines.map((line) => `REDISRULE.${line.replace("@", name)}`.split(" "));
    const outcomes = await Promise.all(calls.map((args) => outcome(user, args)));
    expect(outcomes.filter((text) => text !== "allowed" && text !== "refused")).toEqual([]);
    return lines.filter((_, i) => outcomes[i] === "allowed").map((line) => line.split(" ")[0]);
  };
  expect(await allowed("open", "~open")).toEqual([]);
  expect(await allowed("open", "%R~open*")).toEqual(["SUBJECT", "LOG"]);
  expect(await allowed("open", "%R~open ~open:{user:ada}")).toEqual(["SUBJECT", "MARK"]);
  expect(await allowed("sealed", "%R~sealed ~sealed:*")).toEqual(["MARK", "FORGET"]);
  expect(await allowed("sealed", "%R~sealed* +redisrule.getconfi")).toEqual(["SUBJECT", "LOG"]);
});

test("a plain inline policy reads no secret and no sealed state that its sender may not", async () => {
  const resolve = (policy, user) => {
    const keys = ["KEY", `sealed:{user:${user}}`, "KEY", "sealed:log", "SECRET", `sealed:{user:${user}}:limit`];
    return ["REDISRULE.RESOLVE", "sealed", policy, buy(1, "NO", user), "DRYRUN", ...keys];
  };
  const userWith = (commands) => redis.user(`~sealed* +redisrule.resolve${commands}`);
  const app = await userWith("");
  expect(await outcome(app, resolve(await redis.run("REDISRULE.GET sealed"), "ada"))).toBe("allowed");
  expect(await app.error(...resolve(SHOP, "cy"))).toMatch(/^NOPERM.*CRYPTO\.GET/);
  expect(await (await userWith(" +crypto.get")).error(...resolve(SHOP, "ada"))).toMatch(/^NOPERM.*GETCONFI/);
  expect(await outcome(await userWith(" +crypto.get +redisrule.getconfi"), resolve(SHOP, "ada"))).toBe("allowed");
});

test("selectors, a change of rights and transactions are honoured", async () => {
  const check = ["REDISRULE.CHECK", "open", buy(1)];
  await redis.call(
    "ACL",
    "SETUSER",
    "split",
    "on",
    ">pw",
    "(+redisrule.check ~open)",
    "(+get ~open:*)",
    "+multi",
    "+exec",
  );
  const user = await redis.connect({ username: "split", password: "pw" });
  expect(await outcome(user, check)).toBe("refused");
  await redis.call("ACL", "SETUSER", "split", "(+redisrule.check ~open*)");
  expect(await outcome(user, check)).toBe("allowed");
  await user.run("MULTI");
  await user.call(...check);
  await redis.call("ACL", "SETUSER", "split", "clearselectors", "(+redisrule.check ~open)");
  await user.run("EXEC").catch(() => {});
  expect(JSON.parse(await redis.run("REDISRULE.SUBJECT open user ada")).tries).toBe(3);
});
