import { explain } from "./explain.js";
import { list, pull, push, remove, unlock } from "./stored.js";
import { test } from "./test.js";
export const RULE_COMMANDS = [push, pull, list, unlock, remove, test, explain];
