// Notes that stay sealed in this browser. In this folder, run this and open http://localhost:8000:
//   npx esbuild app.js --bundle --format=esm --outfile=bundle.js --servedir=. --serve=localhost:8000

import { createDocuments, generateKey } from "redis-weir/documents";

const $ = (selector) => document.querySelector(selector);
let database;

/** Handles an event, and then shows the notes or what went wrong. */
function on(selector, type, work) {
  $(selector).addEventListener(type, async (event) => {
    event.preventDefault();
    try {
      await work(event.target);
      await show();
      $("[role=alert]").textContent = "";
    } catch (error) {
      $("[role=alert]").textContent = error.message;
    }
  });
}

async function show() {
  const tag = $("#filter").value;
  const found = database.collection("notes").find({ where: tag ? { tag } : {}, sort: { time: "desc" } });
  const items = (await found.toArray()).map(({ document: note }) =>
    Object.assign(document.createElement("li"), { textContent: `${note.text} ${note.tag ? `#${note.tag}` : ""}` }),
  );
  $("ul").replaceChildren(...items);
  $("main").hidden = false;
}

// The page never stores the key. Keep it, as the notes cannot be opened without it.
$("#generate").addEventListener("click", () => {
  $("#unlock").key.value = generateKey();
});

on("#unlock", "submit", async (form) => {
  database = createDocuments({ folder: "notes", keys: form.key.value });
  await database.collection("notes").createIndex("tag");
});

on("#add", "submit", async (form) => {
  const note = { text: form.text.value, tag: form.tag.value, time: Date.now() };
  await database.collection("notes").set(crypto.randomUUID(), note);
  form.reset();
});

on("#filter", "input", () => {});

on("#import", "change", (input) => database.import("notes", input.files[0]));

on("#export", "click", async () => {
  const href = URL.createObjectURL(await new Response(database.export("notes")).blob());
  Object.assign(document.createElement("a"), { href, download: "notes.jsonl" }).click();
});
