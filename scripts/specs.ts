// The command specs, as a server with the module loaded reports them.

import { resolve } from "node:path";
import { connectNode } from "../client/cli/deployment.js";
import { freePort, spawnServer } from "../client/cli/local-server.js";
import { pairsOf } from "../client/core/pairs.js";

export interface CommandSpec {
  name: string;
  arity: number;
  flags: string[];
  firstKey: number;
  lastKey: number;
  step: number;
  summary: string;
  complexity: string;
  since: string;
  syntax: string;
}

type Flat = unknown[];
type Docs = Pick<CommandSpec, "summary" | "complexity" | "since"> & { arguments: Flat[] };
type Argument = { name: string; type: string; token?: string; flags?: string[]; arguments?: Flat[] };

function fromPairs<T>(flat: Flat): T {
  return Object.fromEntries(pairsOf(flat));
}

function syntaxOf(flat: Flat): string {
  const { name, type, token, flags = [], arguments: parts } = fromPairs<Argument>(flat);
  const optional = flags.includes("optional");
  let text = type === "pure-token" ? "" : name;
  if (parts) text = parts.map(syntaxOf).join(type === "oneof" ? " | " : " ");
  if (type === "oneof" && (token || !optional)) text = `(${text})`;
  text = [token, text].filter(Boolean).join(" ");
  if (flags.includes("multiple")) return optional ? `[${text}]...` : `${text} [${text} ...]`;
  return optional ? `[${text}]` : text;
}

export async function readSpecs(): Promise<{ version: number; commands: CommandSpec[] }> {
  const port = await freePort();
  const server = await spawnServer("redis-server", [
    "--bind",
    "127.0.0.1",
    "--port",
    `${port}`,
    "--save",
    "",
    "--loadmodule",
    resolve("build/weir.so"),
  ]);
  try {
    const client = await connectNode(new URL(`redis://127.0.0.1:${port}`));
    const names = (await client.sendCommand<string[]>(["COMMAND", "LIST", "FILTERBY", "MODULE", "weir"])).sort();
    const docs = fromPairs<Record<string, Flat>>(await client.sendCommand(["COMMAND", "DOCS", ...names]));
    const infos = await client.sendCommand<[string, number, string[], number, number, number][]>([
      "COMMAND",
      "INFO",
      ...names,
    ]);
    const modules = (await client.sendCommand<Flat[]>(["MODULE", "LIST"])).map(
      fromPairs<{ name: string; ver: number }>,
    );
    client.destroy();
    const commands = infos.map(([name, arity, flags, firstKey, lastKey, step]) => {
      const { summary, complexity, since, arguments: args } = fromPairs<Docs>(docs[name] ?? []);
      return {
        name,
        arity,
        flags,
        firstKey,
        lastKey,
        step,
        summary,
        complexity,
        since,
        syntax: args.map(syntaxOf).join(" "),
      };
    });
    return { version: modules.find(({ name }) => name === "weir")?.ver ?? 0, commands };
  } finally {
    server.child.kill();
  }
}
