// Finds the compiled form of a policy that is stored, or that a caller has sent.

import { NOT_A_POLICY, Reason, SEALED_NOT_A_POLICY } from "../../abi/errors";
import { HostBytes } from "../../abi/host-bytes";
import { Dialect, Program } from "../../engine/program";
import { resetBudget } from "../../json/budget";
import { inlineProgram, storedProgram } from "../../rules/programs";

function requirePolicy(program: Program, otherwise: Reason): Program {
  if (<Dialect>program.dialect !== Dialect.Policy) otherwise.fail("; put one with DIALECT policy");
  return program;
}

export function storedPolicy(key: HostBytes): Program {
  resetBudget();
  return requirePolicy(storedProgram(key), NOT_A_POLICY);
}

export function inlinePolicy(text: HostBytes): Program {
  resetBudget();
  return requirePolicy(inlineProgram(text, Dialect.Policy, false), SEALED_NOT_A_POLICY);
}
