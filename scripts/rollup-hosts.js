// What the library's bundles need in order to load in hosts other than Node and browsers.
import { readFileSync } from "node:fs";

const EAGER_DECODER = /const utf16 = (new TextDecoder\(.*\));/;

/**
 * The loader makes a TextDecoder on import, for strings that our modules never pass. jsdom has no TextDecoder.
 * @type {import("rollup").Plugin}
 */
export const lazyTextDecoder = {
  name: "lazy-text-decoder",
  transform(code, id) {
    if (!/@assemblyscript.loader/.test(id)) return null;
    if (!EAGER_DECODER.test(code)) this.error("the loader has changed; check that it still loads without TextDecoder");
    return code.replace(EAGER_DECODER, "const utf16 = { decode: (text) => $1.decode(text) };");
  },
};

/**
 * workerd cannot compile bytes, so each inlined module becomes an import of a .wasm file beside the bundle.
 * @type {import("rollup").Plugin}
 */
export const importedWasm = {
  name: "imported-wasm",
  resolveId(source) {
    const name = /generated\/(.+)-wasm\.js$/.exec(source)?.[1];
    if (!name) return null;
    this.emitFile({ type: "asset", fileName: `${name}.wasm`, source: readFileSync(`build/${name}.wasm`) });
    return { id: `./${name}.wasm`, external: true };
  },
  // It has no workers either, and the worker's source needs the modules as text.
  load: (id) => (/generated.pool-worker\.ts$/.test(id) ? 'export default () => "";' : null),
};
