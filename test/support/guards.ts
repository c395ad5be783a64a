import { createGuard, createLimiter } from "../../client/index.js";

export const limiterOn = (client, options = {}) =>
  createLimiter({
    client,
    prefix: "l:",
    ...(options.limits ? {} : { capacity: 2, degradeRate: 1, interval: "1min" }),
    whenUnavailable: "deny",
    deadline: "10s",
    ...options,
  });

export const LIMITS = {
  minute: { capacity: 2, degradeRate: 2, interval: "1min" },
  hour: { capacity: 3, degradeRate: 3, interval: "1h" },
};

export const ADA = { user: "ada", ip: "203.0.113.7", country: "NO" };

export const guardOn = (client, options = {}) =>
  createGuard({ client, policy: "login", whenUnavailable: "later", deadline: "10s", ...options });
