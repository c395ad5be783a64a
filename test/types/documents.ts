// Compiled, never run: each marked line must be refused.

import { createClient } from "redis";
import { createDocuments } from "redis-weir/documents";
import { expectTypeOf } from "vitest";

interface User {
  name: string;
  age?: number;
  team: string;
  tags: string[];
  home: { city: string; zip: number };
  orders: { total: number }[];
}
const database = createDocuments({ client: createClient() });
const users = database.collection<User>("users");
const teams = database.collection<{ title: string }>("teams");

users.find({
  where: {
    tags: "a",
    "orders.total": { $gt: 1 },
    "orders.0.total": 1,
    $or: [{ age: null }, { name: { $contains: "a" } }],
  },
});
database.collection("untyped").find({ where: { any: 1 }, sort: { thing: "asc" } });
users.update("a", { age: null, home: { zip: 1 } });
for await (const row of users.find({ fields: ["name", "home.city"], join: { team: { from: teams, on: "team" } } })) {
  expectTypeOf(row.document).toEqualTypeOf<{ name: string; home: { city: string } }>();
  expectTypeOf(row.joined.team).toEqualTypeOf<{ title: string } | null>();
}
for await (const { document } of users.find()) expectTypeOf(document).toEqualTypeOf<User>();
// @ts-expect-error: it was excluded
for await (const { document } of users.find({ exclude: ["home.zip"] })) document.home.zip;
// @ts-expect-error: no such path
users.find({ where: { "home.town": "Oslo" } });
// @ts-expect-error: an age is a number
users.find({ where: { age: { $gt: "1" } } });
// @ts-expect-error: no such path
users.find({ sort: { size: "asc" } });
// @ts-expect-error: a name is no number
users.sum("name");
// @ts-expect-error: a name cannot be removed
users.update("a", { name: null });
// @ts-expect-error: not a whole user
users.set("a", { name: "Ada" });
