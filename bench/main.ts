// Usage: make bench [ARGS='[--write] [--only <text in a row's name>] [instructions|commands|footprint|policies|cluster|client|documents|backtest|profile ...]']

import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { measureBacktest } from "./backtest.js";
import { measureClient } from "./client.js";
import { measureCluster } from "./cluster.js";
import { measure, type Result } from "./commands.js";
import { measureDocuments } from "./documents.js";
import { measureFootprint } from "./footprint.js";
import { countInstructions } from "./instructions.js";
import { measurePolicies, POLICY_ROWS } from "./policies.js";
import { profile } from "./profile.js";
import { chart, commandTable, figureTable, markdown, type Report, withoutTargets } from "./report.js";
import { BenchServer } from "./server.js";
import { ROWS } from "./workloads.js";

const PAGE = "docs/performance.md";
const { values, positionals } = parseArgs({
  options: { write: { type: "boolean" }, only: { type: "string", default: "" } },
  allowPositionals: true,
});
const rows = [...ROWS, ...POLICY_ROWS].filter(({ name }) => name.includes(values.only));
if (!rows.length) throw new Error(`no row has "${values.only}" in its name`);
if (values.write && values.only) throw new Error("--write needs every row, so leave out --only");

async function commands(server: BenchServer): Promise<Report> {
  const results: Result[] = [];
  for (const row of rows) {
    console.error(`Timing ${row.name} against ${row.baselineName}`);
    results.push(await measure(server, row));
  }
  writeFileSync(`${values.write ? "docs" : "build"}/performance.svg`, chart(results));
  const { redis_version } = await server.info("server");
  const machine = `${cpus().length} cores of ${cpus()[0]?.model.trim()}`;
  const caption = `Measured on ${machine}, Redis ${redis_version}, Node ${process.versions.node}.`;
  return { caption, table: commandTable(results) };
}

const SECTIONS: Record<string, () => Promise<Report | null>> = {
  instructions: () => countInstructions(rows),
  commands: () => BenchServer.withModule(commands),
  footprint: async () => ({ table: figureTable(await measureFootprint()) }),
  policies: async () => ({ table: figureTable(await measurePolicies()) }),
  cluster: async () => ({ table: figureTable(await measureCluster()) }),
  client: async () => ({ table: figureTable(await BenchServer.withModule(measureClient)) }),
  documents: async () => ({ table: figureTable(await measureDocuments()) }),
  backtest: async () => ({ table: figureTable(measureBacktest()) }),
  profile: async () => ({ table: await BenchServer.withModule((server) => profile(server, rows)) }),
};

for (const name of positionals.length ? positionals : Object.keys(SECTIONS).filter((each) => each !== "profile")) {
  const section = SECTIONS[name];
  if (!section) throw new Error(`the sections are ${Object.keys(SECTIONS).join(", ")}`);
  console.error(`Measuring ${name}`);
  const report = await section();
  if (!report) continue;
  console.log(`${markdown(report)}\n`);
  const text = markdown(withoutTargets(report));
  const place = new RegExp(`(?<=<!-- ${name} -->\n).*?(?=<!-- end -->)`, "s");
  if (values.write) writeFileSync(PAGE, readFileSync(PAGE, "utf8").replace(place, `\n${text}\n\n`));
}
