// What pushing and pulling share between rules and policies.

import { writeFileSync } from "node:fs";
import { type RuleInfo, rules } from "../../commands/rules.js";
import { messageOf, ValidationError } from "../../core/errors.js";
import { type Invocation, integerOption, type Option } from "../command.js";
import type { Deployment } from "../deployment.js";

export interface Described extends RuleInfo {
  id: string;
}

export async function describe(deployment: Deployment, key: string | Buffer, address?: string): Promise<Described> {
  const flat = await deployment.send<(string | number)[]>(["REDISRULE.INFO", key], address);
  const { dialect, version, ...flags } = rules.info.transformReply(flat);
  return { id: key.toString().replace(/^REDISRULE:\{(0|-?[1-9]\d*)\}$/, "$1"), dialect, version, ...flags };
}

export const PUSH_OPTIONS: Record<string, Option> = {
  lock: { help: "Lock it" },
  confidential: { help: "Store it sealed" },
  plain: { help: "Store it unsealed, even if it was confidential" },
  "if-version": { value: "number", help: "Only if it is at this version; 0 if it must be new" },
};

interface Prepared {
  old: Described | undefined;
  confidential: boolean;
  /** The one that it will get. */
  version: number;
  /** Fails if another writer has come between. */
  put(text: string, options: string[]): Promise<unknown>;
}

export class Push {
  readonly #expected: number | undefined;

  constructor(private readonly invocation: Invocation) {
    if (invocation.has("confidential") && invocation.has("plain"))
      throw new ValidationError("give --confidential or --plain, not both");
    this.#expected = integerOption(invocation, "if-version", 0, Number.MAX_SAFE_INTEGER);
  }

  async prepare(deployment: Deployment, id: string): Promise<Prepared> {
    const { has } = this.invocation;
    const old = await describe(deployment, id).catch((error): undefined => {
      if (!/no such rule/.test(messageOf(error))) throw error;
    });
    const confidential = has("confidential") || (!has("plain") && old?.confidential === true);
    const version = this.#expected ?? old?.version ?? 0;
    const flags = [`${has("lock")}`, `${confidential}`, "IFVERSION", `${version}`];
    const put: Prepared["put"] = (text, options) => deployment.send(["REDISRULE.PUT", id, text, ...flags, ...options]);
    return { old, confidential, version: version + 1, put };
  }
}

export const PULL_OPTIONS: Record<string, Option> = {
  reveal: { help: "Decrypt it if it is confidential; otherwise it comes sealed" },
};

export function fetchText({ has, operands: [id = ""] }: Invocation, deployment: Deployment): Promise<string> {
  return deployment.send<string>([has("reveal") ? "REDISRULE.GETCONFI" : "REDISRULE.GET", id]);
}

/** To the file that was named, or else to standard output. */
export function deliver({ has, print, operands: [id, path] }: Invocation, kind: "rule" | "policy", text: string): void {
  if (path) {
    writeFileSync(path, `${text}\n`, { mode: has("reveal") ? 0o600 : 0o666 });
    print({ id, path }, `Wrote ${kind} ${id} to ${path}`);
  } else if (has("json") || process.stdout.isTTY) print({ id, [kind]: text }, text);
  else console.log(text);
}
