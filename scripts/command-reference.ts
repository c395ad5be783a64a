// Prints docs/commands.md.

import { readSpecs } from "./specs.js";

const FAMILIES: [prefix: string, title: string, page: string][] = [
  ["dc.", "Counters", "counters.md"],
  ["crypto.", "Encryption", "encryption.md"],
  ["redisrule.", "Rules", "rules.md"],
];

const { commands } = await readSpecs();
console.log(
  "# Commands\n\n`make docs` writes this page from the specs in `assembly/`. Keywords may be in any letter case.",
);
for (const [prefix, title, page] of FAMILIES) {
  console.log(`\n## ${title}\n\nSee [${page}](${page}).\n\n| Command | What it does | Kind |\n| --- | --- | --- |`);
  for (const { name, syntax, summary, flags } of commands.filter((command) => command.name.startsWith(prefix))) {
    const kind = ["write", "readonly", "admin"].find((flag) => flags.includes(flag));
    console.log(`| \`${name.toUpperCase()} ${syntax.replaceAll("|", "\\|")}\` | ${summary} | ${kind} |`);
  }
}
