// Usage: node scripts/build-wasm.ts DIRECTORY
// Fills DIRECTORY with what the JavaScript host runs, and with the notices of others' work in it. The library needs Rust, so
// the committed one is kept for as long as its sources stay the same. It carries their digest, in a section of its own.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, globSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

interface Crate {
  name: string;
  version: string;
  license: string;
  source: string | null;
  manifest_path: string;
}

const COMMITTED = "dist/wasm";
const WORKSPACE = "host/deps";
const TARGET = "wasm32-unknown-unknown";
const CARGO_OUT = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "weir", "cargo-wasm");

function text(path: string): string {
  return readFileSync(path, "utf8").replaceAll("\r\n", "\n");
}

function run(command: string, args: string, env: object = {}): string {
  return execFileSync(command, args.split(" "), {
    cwd: WORKSPACE,
    env: { ...process.env, ...env },
    encoding: "utf8",
    maxBuffer: 1 << 26,
    stdio: ["ignore", "pipe", "inherit"],
  }).trim();
}

/** Returns a custom section, which a module may end with. Each of its lengths fits in one byte. */
function sourcesSection(): Buffer {
  const digest = createHash("sha256");
  for (const path of globSync(`${WORKSPACE}/{Cargo.*,{library,wasm}/{Cargo.toml,src/**/*.rs}}`).sort())
    digest.update(`${path}\0${text(path)}\0`);
  const [name, content] = [Buffer.from("sources"), digest.digest()];
  return Buffer.concat([Buffer.of(0, 1 + name.length + content.length, name.length), name, content]);
}

/** Each text stands once, after the names of all that it covers. */
function notices(file: string, works: [name: string, licence: string][]): string {
  const parts = Map.groupBy(works, ([, licence]) => licence.trim())
    .entries()
    .map(([licence, covered]) => `${covered.map(([name]) => name).join("\n")}\n\n${licence}\n`);
  const opening = `${file} is part of Weir, under the MIT licence. It also holds this work by others.\n`;
  return [opening, ...parts].join(`\n${"=".repeat(80)}\n`);
}

function cratesInLibrary(): Crate[] {
  const linked = run("cargo", `tree --locked -p weir-wasm --target ${TARGET} -e normal,no-proc-macro --prefix none`);
  const { packages } = JSON.parse(run("cargo", `metadata --locked --format-version 1 --filter-platform ${TARGET}`));
  const names = new Set(linked.split("\n").map((line) => line.split(" ", 2).join(" ")));
  return (packages as Crate[]).filter(({ name, version, source }) => source && names.has(`${name} v${version}`));
}

/** Where a crate offers a choice, this takes the MIT licence. */
function licenceOf({ name, manifest_path }: Crate): string {
  const choices = ["LICENSE-MIT*", "LICENSE-APACHE*", "{LICENSE,COPYING}*"];
  const [file] = choices.flatMap((choice) => globSync(choice, { cwd: dirname(manifest_path) }));
  if (!file) throw new Error(`the crate ${name} has no licence file`);
  return text(join(dirname(manifest_path), file));
}

function buildLibrary(out: string, section: Buffer): void {
  console.error(`The library's sources have changed. Building it needs: rustup target add ${TARGET}`);
  const crates = cratesInLibrary();
  const rust = run("rustc", "--print sysroot");
  // The message of a panic names its file, and must not name this machine's folders.
  const folders = new Set([rust, ...crates.map(({ manifest_path }) => dirname(dirname(manifest_path)))]);
  const flags = ["-Cstrip=symbols", ...folders.values().map((folder) => `--remap-path-prefix=${folder}=`)];
  const env = { CARGO_TARGET_DIR: CARGO_OUT, CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f") };
  run("cargo", `build --locked --release -p weir-wasm --target ${TARGET}`, env);
  const built = readFileSync(join(CARGO_OUT, TARGET, "release", "weir_wasm.wasm"));
  writeFileSync(join(out, "library.wasm"), Buffer.concat([built, section]));

  const licence = (name: string): string => text(join(rust, "share/doc/rust/licenses", `${name}.txt`));
  const works = notices("library.wasm", [
    ...crates.map((crate): [string, string] => [`${crate.name} ${crate.version} (${crate.license})`, licenceOf(crate)]),
    ["Rust's standard library and its allocator, copyright The Rust Project Developers (MIT)", licence("MIT")],
    ["Tables from the Unicode Character Database (Unicode-3.0)", licence("Unicode-3.0")],
    ["The IANA Time Zone Database", "It is in the public domain."],
  ]);
  writeFileSync(join(out, "library.notices.txt"), works);
}

const out = process.argv[2] as string;
mkdirSync(out, { recursive: true });

copyFileSync("build/guest.wasm", join(out, "guest.wasm"));
const compilerNotices = ["NOTICE", "LICENSE"].map((file) => text(`node_modules/assemblyscript/${file}`)).join("\n");
writeFileSync(
  join(out, "guest.notices.txt"),
  notices("guest.wasm", [["AssemblyScript's standard library (Apache-2.0)", compilerNotices]]),
);

const section = sourcesSection();
const library = join(COMMITTED, "library.wasm");
if (!existsSync(library) || !readFileSync(library).subarray(-section.length).equals(section))
  buildLibrary(out, section);
else for (const file of ["library.wasm", "library.notices.txt"]) copyFileSync(join(COMMITTED, file), join(out, file));
