/** The manual's login policy, with a country and a secret. */
export const LOGIN = {
  policy: 1,
  input: { user: "caseless", ip: "ip", country: "string" },
  subjects: {
    user: {
      by: "user",
      track: {
        tries: { count: true, within: "15min", keep: ["allow", "challenge"], reset_on: "success" },
        logins: { count: true, within: "90d", on: "success" },
        new_country: { new: "input.country", within: "90d", on: "success" },
      },
      marks: { locked: { for: ["1min", "15min", "24h"], forget: "7d" } },
      secrets: { tier: "string?" },
    },
    ip: { by: "ip", track: { accounts: { distinct: "input.user", within: "1h" } } },
  },
  rules: [
    rule("locked", "user.locked", "deny"),
    rule("guessing", "user.tries > 5", "deny", { mark: "user.locked", reset: "user.tries" }),
    rule("stuffing", "ip.accounts > 20", "deny"),
    rule("stricter", "ip.accounts > 8", "deny", { shadow: true }),
    rule("abroad", "user.new_country && (user.logins > 0 || user.tier == 'admin')", "challenge"),
  ],
  default: "allow",
};

export function rule(name, condition, action, rest = {}) {
  // biome-ignore lint/suspicious/noThenProperty: it is a member of the policy language, and never a function
  return { name, if: condition, then: action, ...rest };
}

export const putPolicy = (redis, name, policy, confidential = false) =>
  redis.call("REDISRULE.PUT", name, JSON.stringify(policy), "false", `${confidential}`, "DIALECT", "policy");

/** A policy with the one subject `s`, which is known by the string `id`. */
export const policyWith = ({ input, by = "id", prefix, track, marks, secrets, ...rest }) => ({
  policy: 1,
  input: { id: "string", ...input },
  subjects: { s: { by, prefix, track, marks, secrets } },
  default: "allow",
  ...rest,
});
