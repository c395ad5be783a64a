// Remakes docs/report.png from simulated logins and the example policy.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const folder = mkdtempSync(join(tmpdir(), "weir-report-"));
const weir = (...args: string[]): Buffer =>
  execFileSync(process.execPath, [resolve("bin/weir.js"), "policy", ...args], { cwd: folder, maxBuffer: 1 << 26 });

const browser = await chromium.launch({ executablePath: process.env.WEIR_TEST_CHROMIUM ?? "/usr/bin/chromium" });
try {
  writeFileSync(join(folder, "login.yaml"), readFileSync("examples/policies/login.yaml"));
  writeFileSync(join(folder, "synthetic.jsonl"), weir("simulate"));
  weir("backtest", "login.yaml", "synthetic.jsonl", "--html", "report.html");
  const page = await browser.newPage({ viewport: { width: 1080, height: 800 }, colorScheme: "light" });
  await page.goto(pathToFileURL(join(folder, "report.html")).href);
  const { y = 0, height = 0 } = (await page.locator("#features").boundingBox()) ?? {};
  await page.screenshot({
    path: "docs/report.png",
    fullPage: true,
    clip: { x: 0, y: 0, width: 1080, height: y + height + 12 },
  });
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
