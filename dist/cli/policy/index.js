import { check } from "./check.js";
export const POLICY_COMMANDS = [check];
