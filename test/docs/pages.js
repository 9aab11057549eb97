// The manual, as a Markdown parser sees it.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { marked } from "marked";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export function pagesIn(root) {
  const docs = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
  return ["README.md", ...docs.map((name) => `docs/${name}`)];
}

const parsed = new Map();

export function tokensOf(root, page) {
  const file = join(root, page);
  if (!parsed.has(file)) {
    const tokens = [];
    marked.walkTokens(marked.lexer(readFileSync(file, "utf8")), (token) => void tokens.push(token));
    parsed.set(
      file,
      tokens.filter(({ type }) => type !== "space"),
    );
  }
  return parsed.get(file);
}

/** A page's blocks of code. The `remark` of each is the HTML comment above it, if any. */
export function snippetsOf(root, page) {
  return tokensOf(root, page).flatMap(({ type, lang, text }, i, tokens) => {
    const remark = /^<!-- (.*) -->\s*$/s.exec(tokens[i - 1]?.raw)?.[1] ?? "";
    return type === "code" ? { language: lang || "text", code: text, remark } : [];
  });
}

/** As GitHub makes them: a repeated heading gets -1, then -2. */
function anchorsOf(root, page) {
  const slugs = tokensOf(root, page)
    .filter(({ type }) => type === "heading")
    .map(({ text }) => text.toLowerCase().replace(/\]\(.*?\)|[^\p{L}\p{M}\p{N} _-]/gu, ""))
    .map((words) => words.replaceAll(" ", "-"));
  return slugs.map((slug, i) => {
    const earlier = slugs.slice(0, i).filter((other) => other === slug).length;
    return earlier ? `${slug}-${earlier}` : slug;
  });
}

/** Whether `target`, a path from `root` with an optional anchor, is there. */
export function resolves(root, target) {
  const [path, anchor] = decodeURI(target).split("#");
  if (path.startsWith("..") || !existsSync(join(root, path))) return false;
  return anchor === undefined || anchorsOf(root, path).includes(anchor);
}

/** The relative links and images of every page, each with its `target` as a path from `root`. */
export function linksIn(root) {
  return pagesIn(root).flatMap((page) =>
    tokensOf(root, page)
      .filter(({ type, href }) => (type === "link" || type === "image") && !/^\w+:/.test(href))
      .map(({ href }) => ({ page, target: href.startsWith("#") ? page + href : join(dirname(page), href) })),
  );
}
