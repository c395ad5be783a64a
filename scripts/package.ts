// Writes the Redis Enterprise package: weir.so, and a manifest made from the command specs.

import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { machine } from "node:os";
import { parseArgs } from "node:util";
import { version } from "../client/core/package.js";
import { readSpecs } from "./specs.js";

/**
 * Only what the suites in test/server show, on open-source Redis. It leaves out "clustering": a manifest routes a command
 * by a key at a fixed place, and the keys of some commands only follow keywords.
 */
const CAPABILITIES = [
  "types",
  "backup_restore",
  "eviction_expiry",
  "persistence_aof",
  "persistence_rdb",
  "failover_migrate",
];

/** As Enterprise names it, such as ubuntu22 or rhel9. */
function operatingSystem(): string {
  const release = readFileSync("/etc/os-release", "utf8");
  const name = /^ID="?([a-z]+)/m.exec(release)?.[1] ?? "linux";
  const major = /^VERSION_ID="?(\d+)/m.exec(release)?.[1] ?? "0";
  return (/^(centos|rocky|almalinux|ol)$/.test(name) ? "rhel" : name) + major;
}

const { values } = parseArgs({
  options: { os: { type: "string", default: operatingSystem() }, redis: { type: "string", default: "7.4" } },
});
const specs = await readSpecs();
const manifest = {
  module_name: "weir",
  module_file: "weir.so",
  display_name: "Weir",
  capability_name: "Counters, encryption and rules",
  description: JSON.parse(readFileSync("package.json", "utf8")).description,
  author: "The Weir authors",
  email: "",
  homepage: "",
  license: "MIT",
  version: specs.version,
  semantic_version: version,
  os: "Linux",
  operating_systems: [values.os],
  architecture: machine(),
  min_redis_version: "7.0.5",
  compatible_redis_version: values.redis,
  min_redis_pack_version: "7.2",
  command_line_args: "",
  config_command: "",
  capabilities: CAPABILITIES,
  dependencies: {},
  exclude_commands: [],
  overide_command: [],
  ramp_format_version: 1,
  git_sha: spawnSync("git", ["rev-parse", "HEAD"], { encoding: "utf8" }).stdout?.trim() ?? "",
  sha256: createHash("sha256").update(readFileSync("build/weir.so")).digest("hex"),
  commands: specs.commands.map(({ name, arity, flags, firstKey, lastKey, step }) => ({
    command_name: name,
    command_arity: arity,
    flags,
    first_key: firstKey,
    last_key: lastKey,
    step,
  })),
};

const archive = `build/weir.Linux-${values.os}-${machine()}.${version}.zip`;
writeFileSync("build/module.json", `${JSON.stringify(manifest, null, 2)}\n`);
rmSync(archive, { force: true });
execFileSync("zip", ["-q", "-j", "-X", archive, "build/weir.so", "build/module.json"]);
console.log(archive);
