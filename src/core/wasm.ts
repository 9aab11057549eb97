import { instantiateSync } from "@assemblyscript/loader";

/** Instantiates a WebAssembly module that the build inlined as base64. */
export function instantiate<Exports>(base64: string): Exports & { memory: WebAssembly.Memory } {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return instantiateSync(bytes).exports as unknown as Exports & { memory: WebAssembly.Memory };
}
