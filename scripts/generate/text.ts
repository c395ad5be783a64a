// What the generators share for writing TypeScript and Markdown.

export const NOTICE = "// `make generate` writes this file from the guest's declarations.";

export const code = (text: string): string => `\`${text}\``;
export const union = (words: string[]): string => words.map((word) => JSON.stringify(word)).join(" | ");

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
