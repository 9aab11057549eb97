// Walks one XML part of a workbook.
import { Parser } from "saxen";
import { damaged, type Archive } from "../packed/zip.js";

export interface Visitor {
  /** Tags and attributes go by their names without a prefix. */
  open?(tag: string, attribute: (name: string) => string | undefined): void;
  /** `text` is what stands after the last tag, so it is the content of an element without children. */
  close?(tag: string, text: string): void;
}

const unprefixed = (name: string): string => name.slice(name.indexOf(":") + 1);

export function walkXml(archive: Archive, path: string, { open, close }: Visitor): void {
  const parser = new Parser();
  let text = "";
  parser.on("openTag", (tag, attributes, unescape) => {
    text = "";
    open?.(unprefixed(tag), (name) => {
      const all = attributes();
      const value = all[name] ?? Object.entries(all).find(([key]) => unprefixed(key) === name)?.[1];
      return value && unescape(value);
    });
  });
  parser.on("text", (more, unescape) => (text += unescape(more)));
  parser.on("cdata", (more) => (text += more));
  parser.on("closeTag", (tag) => close?.(unprefixed(tag), text));
  parser.on("error", (error) => {
    throw damaged(`${path}: ${error.message}`);
  });
  parser.parse(new TextDecoder().decode(archive.unpack(path)));
}
