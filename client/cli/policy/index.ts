import type { Command } from "../command.js";
import { check } from "./check.js";

export const POLICY_COMMANDS: Command[] = [check];
