// Text can reach the page only through the `html` tag, which escapes it.

import { inert } from "../problems.js";

/** This is HTML that is already escaped. */
export class Markup {
  constructor(readonly text: string) {}
}

/** This is anything that the `html` tag takes. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (content === false || content === undefined) return "";
  if (typeof content === "object") return content.map(textOf).join("");
  return inert(`${content}`).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, index) => part + textOf(contents[index])).join(""));
}

export function name(text: string): Markup {
  return html`<code><bdi>${text}</bdi></code>`;
}

export function note(content: Content): Markup {
  return html`<p class="note">${content}</p>`;
}

export function section(id: string, title: string, ...contents: Content[]): Markup {
  return html`<section id="${id}"><h2>${title}</h2>${contents}</section>\n`;
}

/** This is one column of a table. */
export interface Column<Row> {
  title: string;
  /** This is a class of the style sheet. Narrow screens leave out an `extra`. */
  kind?: "number" | "extra" | "number extra";
  cell(row: Row): Content;
}

export function table<Row>(rows: readonly Row[], wanted: (Column<Row> | false)[]): Markup {
  const columns = wanted.filter((column) => column !== false);
  const head = columns.map(({ title, kind = "" }) => html`<th scope="col" class="${kind}">${title}</th>`);
  const body = rows.map(
    (row) => html`<tr>${columns.map(({ kind = "", cell }) => html`<td class="${kind}">${cell(row)}</td>`)}</tr>\n`,
  );
  return html`<div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}
