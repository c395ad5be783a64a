// What the generators share for writing TypeScript and Markdown.

export const NOTICE = "// `make generate` writes this file from the guest's declarations.";

export const code = (text: string): string => `\`${text}\``;
export const union = (words: string[]): string => words.map((word) => JSON.stringify(word)).join(" | ");

/** Returns the words as a sentence lists them, such as `a, b and c`. */
export function inWords(words: string[], conjunction: string = "and"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}

/** Returns a cell of the manual as a sentence with no Markdown, for an editor to show. */
export function plain(markdown: string): string {
  return `${markdown.replace(/\[(.*?)\]\(.*?\)/g, "$1").replace(/\*\*|`/g, "")}.`;
}

const cell = (text: string): string => text.trim().replaceAll("|", "\\|").replaceAll("\n", " ");

export function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => "---"), ...rows].map((row) => `| ${row.map(cell).join(" | ")} |`).join("\n");
}

/** Returns the page with each part between `<!-- name -->` and `<!-- end -->` written anew. */
export function withParts(page: string, parts: Record<string, string>): string {
  return Object.entries(parts).reduce((text, [name, part]) => {
    const place = new RegExp(`(?<=<!-- ${name} -->\n).*?(?=<!-- end -->)`, "s");
    if (!place.test(text)) throw new Error(`a page lacks <!-- ${name} -->`);
    return text.replace(place, () => `\n${part}\n\n`);
  }, page);
}
