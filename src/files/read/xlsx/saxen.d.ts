// The part of saxen that we use. It comes without types.
declare module "saxen" {
  type Unescape = (text: string) => string;
  export class Parser {
    on(
      event: "openTag",
      handle: (name: string, attributes: () => Record<string, string>, unescape: Unescape) => void,
    ): void;
    on(event: "closeTag", handle: (name: string) => void): void;
    on(event: "text", handle: (text: string, unescape: Unescape) => void): void;
    on(event: "cdata", handle: (text: string) => void): void;
    on(event: "error", handle: (error: Error) => void): void;
    parse(xml: string): void;
  }
}
