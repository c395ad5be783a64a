// Finds the compiled form of a policy that is stored, or that a caller has sent.

import { fail } from "../../abi/call";
import { HostBytes } from "../../abi/host-bytes";
import { Dialect, Program } from "../../engine/program";
import { resetBudget } from "../../json/budget";
import { inlineProgram, storedProgram } from "../../rules/programs";

function requirePolicy(program: Program, what: string): Program {
  if (<Dialect>program.dialect !== Dialect.Policy) fail(`${what} is not a policy; put one with DIALECT policy`);
  return program;
}

export function storedPolicy(key: HostBytes): Program {
  resetBudget();
  return requirePolicy(storedProgram(key), "the rule");
}

export function inlinePolicy(text: HostBytes): Program {
  resetBudget();
  return requirePolicy(inlineProgram(text, Dialect.Policy, false), "the sealed rule");
}
