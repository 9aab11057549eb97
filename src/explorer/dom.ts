export type Child = Node | string;

/** Children that are strings become text nodes, so a user's text is never read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

/** An element of index.html. */
export function find<Found extends HTMLElement = HTMLElement>(selector: string): Found {
  const node = document.querySelector<Found>(selector);
  if (!node) throw new Error(`the page has no ${selector}`);
  return node;
}

export function button(label: string, onClick: () => void): HTMLButtonElement {
  const node = element("button", { type: "button" }, label);
  node.addEventListener("click", onClick);
  return node;
}

/** A table whose first row and first column are headings. */
export function table([head, ...rows]: Child[][]): HTMLTableElement {
  const row = ([name, ...cells]: Child[]): HTMLElement =>
    element("tr", {}, element("th", { scope: "row" }, name), ...cells.map((cell) => element("td", {}, cell)));
  const headings = head.map((cell) => (cell === "" ? element("td") : element("th", { scope: "col" }, cell)));
  return element(
    "table",
    {},
    element("thead", {}, element("tr", {}, ...headings)),
    element("tbody", {}, ...rows.map(row)),
  );
}

export function note(...text: Child[]): HTMLElement {
  return element("p", { class: "note" }, ...text);
}

/** Text that goes to the next line whole, if it can. */
export function unbroken(text: string): HTMLElement {
  return element("span", { class: "unbroken" }, text);
}

/** A screen reader announces each write, so an unchanged text is left alone. */
export function setText(node: HTMLElement, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
