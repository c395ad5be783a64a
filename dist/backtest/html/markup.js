// Text can reach the page only through the `html` tag, which escapes it.
import { inert } from "../problems.js";
/** This is HTML that is already escaped. */
export class Markup {
    text;
    constructor(text) {
        this.text = text;
    }
}
function textOf(content) {
    if (content instanceof Markup)
        return content.text;
    if (content === false || content === undefined)
        return "";
    if (typeof content === "object")
        return content.map(textOf).join("");
    return inert(`${content}`).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
export function html(parts, ...contents) {
    return new Markup(parts.map((part, index) => part + textOf(contents[index])).join(""));
}
export function name(text) {
    return html `<code><bdi>${text}</bdi></code>`;
}
export function note(content) {
    return html `<p class="note">${content}</p>`;
}
export function section(id, title, ...contents) {
    return html `<section id="${id}"><h2>${title}</h2>${contents}</section>\n`;
}
export function table(rows, wanted) {
    const columns = wanted.filter((column) => column !== false);
    const head = columns.map(({ title, kind = "" }) => html `<th scope="col" class="${kind}">${title}</th>`);
    const body = rows.map((row) => html `<tr>${columns.map(({ kind = "", cell }) => html `<td class="${kind}">${cell(row)}</td>`)}</tr>\n`);
    return html `<div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}
