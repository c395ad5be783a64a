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

interface Order {
  n: number;
  note?: string;
  tags: string[];
  marks: number[];
  gifts?: string[];
  seen: Record<string, number>;
  items: { sku: string; qty: number }[];
}
const orders = database.collection<Order>("orders");
type Team = { title: string } | null;

orders.find({
  where: {
    items: { $elemMatch: { sku: "q", qty: { $gt: 2 } } },
    marks: { $elemMatch: { $gt: 1, $lt: 3 } },
    tags: { $all: ["x"], $size: 1 },
    $nor: [{ n: { $mod: [2, 0], $type: "int" } }],
  },
  sort: { "items.qty": "asc" },
});
orders.sum("items.qty");
orders.sum("marks");
for await (const { document, joined } of orders.find({
  fields: ["items.0.qty", "tags.1"],
  join: {
    all: { from: teams, on: "items.sku" },
    first: { from: teams, on: "items.0.sku" },
    tags: { from: teams, on: "tags" },
    gifts: { from: teams, on: "gifts" },
    note: { from: teams, on: "note" },
  },
})) {
  expectTypeOf(document).toEqualTypeOf<{ items: { qty: number }[]; tags: string[] }>();
  expectTypeOf(joined).toEqualTypeOf<{
    readonly all: Team[];
    readonly first: Team;
    readonly tags: Team[];
    readonly gifts: Team[] | null;
    readonly note: Team;
  }>();
}
// @ts-expect-error: the first item lacks it
for await (const { document } of orders.find({ exclude: ["items.0.qty"] })) document.items[0]?.qty;
// @ts-expect-error: an item has no such member
orders.find({ where: { items: { $elemMatch: { colour: "red" } } } });
// @ts-expect-error: a number has no size
orders.find({ where: { n: { $size: 1 } } });

orders.modify("a", {
  $set: { "items.0.sku": "p" },
  $unset: { note: true, "seen.x": true },
  $inc: { n: 1, "marks.0": 2, "seen.y": 1 },
  $push: { tags: "z", gifts: { $each: ["a"] } },
  $addToSet: { marks: 1 },
  $pull: { items: { qty: { $lt: 1 } }, marks: { $gt: 5 }, tags: "x" },
});
database.collection("untyped").modify("a", { $inc: { any: 1 } });
// @ts-expect-error: an update needs an index
orders.modify("a", { $inc: { "items.qty": 1 } });
// @ts-expect-error: a note is no number
orders.modify("a", { $inc: { note: 1 } });
// @ts-expect-error: it is not optional
orders.modify("a", { $unset: { n: true } });
// @ts-expect-error: a tag is a string
orders.modify("a", { $push: { tags: 1 } });
// @ts-expect-error: it is no array
orders.modify("a", { $push: { n: 1 } });
// @ts-expect-error: a patch has no operators
orders.update("a", { $set: { n: 1 } });
