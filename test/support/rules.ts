/** Stores a rule and applies it. An error, from either command, comes back as `{ error }`. */
export async function applyRule(redis, rule, input = {}, ...options) {
  try {
    await redis.call("REDISRULE.PUT", "r", JSON.stringify(rule), "false", "false", ...options);
    return JSON.parse(await redis.call("REDISRULE.APPLY", "r", JSON.stringify(input)));
  } catch (error) {
    return { error: error.message };
  }
}

export const ADULT = ["and", [">=", "age", 18], ["in", "country", "DE", "FR"]];
