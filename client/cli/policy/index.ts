import type { Command } from "../command.js";
import { backtest } from "./backtest/index.js";
import { check } from "./check.js";
import { forget, mark, show } from "./desk.js";
import { simulate } from "./simulate/index.js";
import { pull, push } from "./stored.js";
import { test } from "./test.js";

export const POLICY_COMMANDS: Command[] = [check, test, backtest, simulate, push, pull, show, mark, forget];
