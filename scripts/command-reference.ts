// Prints docs/commands.md, from the specs and the prose that lies beside them.

import { table } from "./generate/text.js";
import { type Entry, type Group, readReference } from "./reference.js";
import { type CommandSpec, readSpecs } from "./specs.js";

const INTRO = `# Commands

Look a command up here for its syntax, cost, reply and errors. Each example starts from an empty database. To try one, start a
server with \`make run\`, and paste what follows each \`>\` into \`redis-cli\`.

In a syntax line, words in capitals are keywords, which you may write in any letter case. \`[a]\` is optional, \`a | b\` is a choice,
and \`...\` repeats. In a reply or an error, \`...\` stands for text that varies.

Besides its own errors, a command can give Redis's usual ones: for a wrong number of arguments, \`NOPERM\` for
[missing rights](security.md#acls), \`OOM\` on a full server, and \`READONLY\` for a write to a replica. An error that starts with
\`ERR limit exceeded\` names the limit. One that needs to encrypt, on a server with no [key](encryption.md#keys), starts with
\`ERR no encryption key is set\`.

\`make docs\` writes this page from the specs in \`assembly/\`, and the \`reference.yaml\` files beside them.`;

const KINDS: Record<string, string> = {
  write: "Writes",
  readonly: "Only reads, so it also runs on a replica",
  admin: "Administers one node",
};

const anchor = (heading: string): string => heading.toLowerCase().replace(/[.,']/g, "").replaceAll(" ", "-");
const link = (heading: string, label: string = heading): string => `[${label}](#${anchor(heading)})`;
const fenced = (language: string, text: string): string => `\`\`\`${language}\n${text.trimEnd()}\n\`\`\``;

const { groups } = readReference();
const specs = new Map((await readSpecs()).commands.map((spec) => [spec.name.toUpperCase(), spec]));
const described = groups.flatMap(({ entries }) => entries.map(({ name }) => name));
for (const name of specs.keys())
  if (!described.includes(name)) throw new Error(`describe ${name} in the reference.yaml beside its spec`);

function specOf(name: string): CommandSpec {
  const spec = specs.get(name);
  if (!spec) throw new Error(`${name} is in a reference.yaml, but has no spec`);
  return spec;
}

function describeCommand({ name, about, reply, errors, example, needs }: Entry): string[] {
  const { syntax, summary, complexity, flags } = specOf(name);
  const kind = Object.entries(KINDS).find(([flag]) => flags.includes(flag))?.[1];
  return [
    `### ${name}`,
    fenced("text", `${name} ${syntax}`),
    summary,
    needs ? `${about} It needs a server that has \`${needs}\`, and says so on any other.` : about,
    `**Cost:** ${complexity.replaceAll("*", "\\*")}. ${kind}.`,
    `**Reply:** ${reply}`,
    table(
      ["Error", "When"],
      errors.map(({ text, when }) => [`\`${text}\``, when]),
    ),
    fenced("console", example),
  ];
}

function describeGroup({ title, intro, entries }: Group): string[] {
  return [`## ${title}`, intro, ...entries.flatMap(describeCommand)];
}

const index = table(
  ["Group", "Commands"],
  groups.map(({ title, entries }) => [link(title), entries.map(({ name }) => link(name, `\`${name}\``)).join(", ")]),
);
console.log([INTRO, "## Index", index, ...groups.flatMap(describeGroup)].join("\n\n"));
