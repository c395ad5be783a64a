import type { Command } from "../command.js";
import { importFile } from "./import.js";
import { rotate } from "./rotate.js";
import { run } from "./run.js";
import { createToken, listTokens, revokeToken } from "./tokens.js";
import { get, history, list, remove, rollback, set } from "./values.js";

export const SECRETS_COMMANDS: Command[] = [
  set,
  get,
  list,
  history,
  rollback,
  remove,
  importFile,
  rotate,
  run,
  createToken,
  listTokens,
  revokeToken,
];
