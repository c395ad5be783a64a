import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { expect, test } from "vitest";
import { generateKey } from "../../client/secrets/index.js";
import { exec, weir } from "../support/cli.js";
import { rule } from "../support/policies.js";
import { scratch, startRedis } from "../support/redis.js";

const FOLDER = "build/doc-examples";
const CONNECT = `import { createClient } from "redis";
import { modules } from "redis-weir";
const client = await createClient({ url: process.env.REDIS_URL, modules }).connect();\n`;

/** A page's TypeScript blocks as one program. A line that ends in "; // value" becomes a check of that value. */
function programOf(page) {
  const code = [...readFileSync(page, "utf8").matchAll(/^```ts\n(.*?)^```/gms)].map(([, block]) => block).join("");
  const checked = code.replace(/^([\w(].*); \/\/ (.*)$/gm, "deepStrictEqual($1, $2);");
  const connect = code.includes("createClient") ? "" : CONNECT;
  return code && `import { deepStrictEqual } from "node:assert";\n${connect}${checked}process.exit(0);\n`;
}

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
const pages = readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? [`docs/${name}`] : []));
const programs = ["README.md", ...pages].filter(programOf).map((page) => {
  const path = `${FOLDER}/${basename(page, ".md")}.ts`;
  writeFileSync(path, programOf(page));
  return [page, path];
});

test("wrong use does not compile, and the docs' examples do", async () => {
  const rules = [rule("new", "true", '"}>;\\*/\u2028é')];
  writeFileSync(`${FOLDER}/2 odd.json`, JSON.stringify({ policy: 1, input: { new: "int?" }, rules, default: "allow" }));
  for (const [name, path] of Object.entries({ login: "examples/policies/login.yaml", odd: `${FOLDER}/2 odd.json` }))
    expect(await weir(["policy", "types", path, "--out", `${FOLDER}/${name}.types.ts`])).toMatchObject({ code: 0 });
  const files = [...readdirSync("test/types").map((name) => `test/types/${name}`), ...programs.map(([, path]) => path)];
  const options = "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2022 --types node";
  expect(await exec("node_modules/.bin/tsc", [...options.split(" "), ...files])).toMatchObject({ code: 0, stdout: "" });
});

test.each(programs)("the TypeScript in %s gives what it shows", async (_, path) => {
  const env = { ...process.env, REDIS_URL: (await startRedis()).url, WEIR_KEYS: generateKey() };
  const result = await exec(resolve("node_modules/.bin/tsx"), [resolve(path)], { env, cwd: scratch() });
  expect(result).toMatchObject({ code: 0, stderr: "" });
});
