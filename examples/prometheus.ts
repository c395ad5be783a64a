// Feeds every guard in the process to Prometheus. Import it once, and serve `await register.metrics()` from prom-client.

import { subscribe } from "node:diagnostics_channel";
import { Counter, Histogram } from "prom-client";
import type { GuardErrorMessage, GuardOutageMessage, GuardVerdictMessage } from "redis-weir";

const counter = (name: string, help: string, ...labels: string[]): Counter =>
  new Counter({ name: `weir_guard_${name}_total`, help, labelNames: ["policy", ...labels] });

const verdicts = counter("verdicts", "Verdicts that a policy gave", "event", "action", "rule");
const shadowHits = counter("shadow_hits", "Events that a shadow rule would have decided", "rule");
const outages = counter("outages", "Checks that got the action for an outage");
const errors = counter("errors", "Checks that threw, or that a cluster could not wholly record", "code");
const latency = new Histogram({
  name: "weir_guard_duration_seconds",
  help: "Time to a verdict, outages included",
  labelNames: ["policy"],
  buckets: [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1],
});

subscribe("weir:guard:verdict", (message) => {
  const { policy, event, action, rule, shadows, dryRun, unavailable, duration } = message as GuardVerdictMessage;
  latency.observe({ policy }, duration / 1000);
  if (dryRun || unavailable) return;
  verdicts.inc({ policy, event, action, rule: rule ?? "" });
  for (const shadow of shadows) shadowHits.inc({ policy, rule: shadow });
});

subscribe("weir:guard:outage", (message) => outages.inc({ policy: (message as GuardOutageMessage).policy }));

subscribe("weir:guard:error", (message) => {
  const { policy, code } = message as GuardErrorMessage;
  errors.inc({ policy, code });
});
