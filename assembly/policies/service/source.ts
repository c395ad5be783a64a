// Finds the compiled form of a policy that is stored, or that a caller has sent or has named by its digest.

import { Bytes } from "../../abi/bytes";
import { fail } from "../../abi/call";
import { NOT_A_POLICY, POLICY_NOT_CACHED, Reason, SEALED_NOT_A_POLICY } from "../../abi/errors";
import { HostBytes } from "../../abi/host-bytes";
import { sha256 } from "../../abi/imports/core";
import { checkRuleSize, MAX_RULE_SIZE } from "../../engine/compile";
import { Dialect, Program } from "../../engine/program";
import { resetBudget } from "../../json/budget";
import { findByDigest, inlineProgram, keepByDigest, storedProgram } from "../../rules/programs";

const DIGEST_PREFIX = "sha256:";
const DIGEST_START = Bytes.of(DIGEST_PREFIX);
const DIGEST_BYTES = 32;
const DIGEST_LENGTH = DIGEST_PREFIX.length + 2 * DIGEST_BYTES;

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

function digestOf(text: HostBytes): string {
  const hash = Bytes.allocate(DIGEST_BYTES);
  sha256(text.handle, hash.start);
  let digest = DIGEST_PREFIX;
  for (let i = 0; i < hash.length; i++) digest += hash.at(i).toString(16).padStart(2, "0");
  return digest;
}

/** `source` is a policy's text, or its digest. With a digest, `text` is what the caller sent in case this shard lacks it. */
export function sentPolicy(source: HostBytes, text: HostBytes | null): Program {
  const digest = source.head(DIGEST_LENGTH + 1);
  const isDigest = digest.length === DIGEST_LENGTH && digest.startsWith(DIGEST_START);
  if (text) {
    checkRuleSize(text.length, 2 * MAX_RULE_SIZE);
    if (!digest.spells(digestOf(text)))
      fail(`with POLICY, the policy is named by ${DIGEST_PREFIX} and the SHA-256 of that text, in lower-case hex`);
  }
  if (!isDigest) return inlinePolicy(source);
  resetBudget();
  const known = findByDigest(source, digest);
  if (!known && !text)
    POLICY_NOT_CACHED.fail(" this shard lacks the policy; send the call again with POLICY and its text");
  return requirePolicy(known ? known : keepByDigest(source, text as HostBytes), SEALED_NOT_A_POLICY);
}
