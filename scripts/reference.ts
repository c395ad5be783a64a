// The prose of the command reference. It lies beside each spec, in a `*reference.yaml`, so that none of it is compiled into
// the module. `assembly/redis/reference.yaml` describes the form.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";

export interface ListedError {
  text: string;
  when: string;
  /** Arguments that cause it, after the setup and the command's example. */
  cause: string;
}

export interface Entry {
  name: string;
  about: string;
  reply: string;
  errors: ListedError[];
  example: string;
  /** The native command that the server must have. */
  needs: string | undefined;
}

export interface Group {
  title: string;
  order: number;
  intro: string;
  entries: Entry[];
}

type Catalogue = Record<string, Omit<ListedError, "cause">>;
type Written = Partial<Record<"about" | "reply" | "given" | "example" | "needs", string>> & {
  errors?: Record<string, string>;
};
type Source = Omit<Group, "entries"> & { setup?: string[]; errors?: Catalogue; commands?: Record<string, Written> };

function entryOf(name: string, written: Written, catalogue: Catalogue): Entry {
  const { about, reply, given = "", example, needs } = written;
  const lacks = (part: string): Error => new Error(`the reference for ${name} lacks ${part}`);
  if (!about) throw lacks("`about`");
  if (!reply) throw lacks("`reply`");
  if (!example?.includes(`> ${name} `)) throw lacks("an `example` that calls it");
  const errors = Object.entries(written.errors ?? {}).map(([id, cause]) => {
    const error = catalogue[id];
    if (!error?.text || !error.when) throw lacks(`the \`text\` and \`when\` of the error ${id}`);
    return { ...error, cause };
  });
  if (!errors.length) throw lacks("`errors`");
  return { name, about: about.trim(), reply: reply.trim(), errors, example: given + example, needs };
}

export function readReference(): { groups: Group[]; setup: string[] } {
  const sources = readdirSync("assembly", { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith("reference.yaml"))
    .sort()
    .map((file): Source => parse(readFileSync(join("assembly", file), "utf8")));
  const shared: Catalogue = Object.assign({}, ...sources.map(({ errors }) => errors));
  const groups = sources
    .filter(({ commands }) => commands)
    .map(({ title, order, intro, errors, commands = {} }) => ({
      title,
      order,
      intro: intro.trim(),
      entries: Object.entries(commands).map(([name, written]) => entryOf(name, written, { ...shared, ...errors })),
    }));
  return { groups: groups.sort((a, b) => a.order - b.order), setup: sources.flatMap(({ setup = [] }) => setup) };
}
