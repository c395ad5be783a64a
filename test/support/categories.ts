// ACL categories by COMMAND INFO, as ACL CAT lists no module's commands on Redis 7.2 and 7.4.

/** The module's commands that are in the category, in order. */
export async function commandsIn(redis, category) {
  const infos = await redis.call("COMMAND", "INFO", ...(await redis.run("COMMAND LIST FILTERBY MODULE weir")));
  return infos.flatMap(([name, , , , , , categories]) => (categories.includes(`@${category}`) ? [name] : [])).sort();
}
