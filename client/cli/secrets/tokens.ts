// These are the commands on service tokens.

import { columns } from "../command.js";
import { command } from "./project.js";

export const createToken = command(
  {
    name: "grant",
    operands: ["name"],
    summary: "Make a token that a service uses in place of the key, and print it once",
  },
  async (secrets, { operands: [name = ""] }) => {
    const token = await secrets.createToken(name);
    return [{ name, token }, token];
  },
);

export const listTokens = command({ name: "tokens", summary: "List the service tokens' names" }, async (secrets) => {
  const tokens = await secrets.listTokens();
  const rows = tokens.map(({ name, at, keyIds }) => [name, at.toISOString(), keyIds.join(",")]);
  return [{ tokens }, rows.length ? columns([["NAME", "MADE", "KEYS"], ...rows]) : "No tokens."];
});

export const revokeToken = command(
  { name: "revoke", operands: ["name"], summary: "Stop a service token from working" },
  async (secrets, { operands: [name = ""] }) => {
    await secrets.revokeToken(name);
    const caution = "Whoever had it may have kept the key and the secrets. If it leaked, change both.";
    return [{ name }, `Revoked ${name}. ${caution}`];
  },
);
