import type { Command } from "../command.js";
import { check } from "./check.js";
import { test } from "./test.js";

export const POLICY_COMMANDS: Command[] = [check, test];
