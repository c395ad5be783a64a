import { check } from "./check.js";
import { test } from "./test.js";
export const POLICY_COMMANDS = [check, test];
