// Writes the Redis Enterprise package: weir.so, and a manifest made from the command specs.

import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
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

/** For each C library, the first release of each system that can load the module. Those with glibc have 2.28 or later. */
const OLDEST_SYSTEMS: Record<string, Record<string, number>> = {
  gnu: { rhel: 8, ubuntu: 20, amzn: 2023, debian: 10 },
  musl: { alpine: 3 },
};
/** Those with glibc are the ones that Enterprise runs on. */
const USUAL_SYSTEMS: Record<string, string[]> = {
  gnu: ["rhel8", "rhel9", "ubuntu20", "ubuntu22", "amzn2023"],
  musl: ["alpine3"],
};

/** Ends the program unless the system, named as in ubuntu22, is known to load a module for that C library. */
function checkSystem(system: string, libc: string): void {
  const oldest = OLDEST_SYSTEMS[libc] ?? {};
  const [, name = "", release] = /^([a-z]+)(\d+)(\.\d+)*$/.exec(system) ?? [];
  if (Number(release) >= (oldest[name] ?? Number.POSITIVE_INFINITY)) return;
  const known = Object.entries(oldest).map((each) => each.join(""));
  console.error(
    `${JSON.stringify(system)} is not known to load this module. Give --os one of these, or a later release: ${known.join(", ")}`,
  );
  process.exit(1);
}

const { values } = parseArgs({
  options: {
    platform: { type: "string", default: "" },
    build: { type: "string", default: "build" },
    os: { type: "string" },
    redis: { type: "string", default: "7.4" },
  },
});
const [architecture, libc = ""] = values.platform.split("-");
if (!(libc in OLDEST_SYSTEMS)) throw new Error("run this with make package, which names the platform");
if (values.os !== undefined) checkSystem(values.os, libc);
const [module, manifestFile] = [`${values.build}/weir.so`, `${values.build}/module.json`];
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
  operating_systems: values.os ? [values.os] : USUAL_SYSTEMS[libc],
  architecture,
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
  sha256: createHash("sha256").update(readFileSync(module)).digest("hex"),
  commands: specs.commands.map(({ name, arity, flags, firstKey, lastKey, step }) => ({
    command_name: name,
    command_arity: arity,
    flags,
    first_key: firstKey,
    last_key: lastKey,
    step,
  })),
};

const archive = `${values.build}/weir.Linux-${values.os ?? libc}-${architecture}.${version}.zip`;
writeFileSync(manifestFile, `${JSON.stringify(manifest, null, 2)}\n`);
rmSync(archive, { force: true });
execFileSync("zip", ["-q", "-j", "-X", archive, module, manifestFile]);
console.log(archive);
