// Three rewrites that V8 does not make itself. They change no result, save about 5% of the kernels' time, and shorten
// the module by a tenth.
import binaryen from "assemblyscript/binaryen";

/** Where the pooled constants go. The module must be compiled to keep its own data above `end`. */
export const POOL = { start: 1024, end: 8192 };

/** These pass results between inlined functions, so each use has its own copy. */
const TEMPORARIES = /\/solutions\/taylor\//;

const CELL_ACCESS = /^(v128\.(load|store)64_(lane|zero)|f64\.(load|store))$/;
const TOKEN = /;;.*|\$?"(?:\\.|[^"\\])*"|[()]|[^\s()]+/g;

/** @typedef {(string | Tree)[]} Tree An S-expression of the text format. */

/** @param {string} text */
function parse(text) {
  /** @type {Tree[]} */
  const open = [[]];
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === "(") open.push([]);
    else if (token === ")") open[open.length - 2].push(/** @type {Tree} */ (open.pop()));
    else if (!token.startsWith(";;")) open[open.length - 1].push(token);
  }
  return /** @type {Tree} */ (open[0][0]);
}

/** @param {Tree | string} node @returns {string} */
const print = (node) => (typeof node === "string" ? node : `(${node.map(print).join(" ")})`);

/** Innermost first. @param {Tree} tree @param {(node: Tree) => Tree} change @returns {Tree} */
const rewrite = (tree, change) => change(tree.map((node) => (typeof node === "string" ? node : rewrite(node, change))));

/** V8 builds a vector constant from integers at every use; a load is cheaper. @param {Tree} func @param {string[]} pool */
function poolConstants(func, pool) {
  return rewrite(func, (node) => {
    const words = node.slice(2);
    if (node[0] !== "v128.const" || words.every((word) => Number(word) === 0)) return node;
    const bytes = Buffer.from(Uint32Array.from(words, Number).buffer).toString("hex");
    if (!pool.includes(bytes)) pool.push(bytes);
    return ["v128.load", `offset=${POOL.start + 16 * pool.indexOf(bytes)}`, ["i32.const", "0"]];
  });
}

/** A column's address becomes the instruction's offset. A compiler may not assume that row + column never wraps. @param {Tree} func */
function foldColumns(func) {
  return rewrite(func, (node) => {
    if (!CELL_ACCESS.test(String(node[0])) || String(node[1]).startsWith("offset=")) return node;
    const at = node.findIndex((part) => typeof part !== "string");
    const [operation, row, column] = node[at];
    if (operation !== "i32.add" || column[0] !== "i32.const" || !(Number(column[1]) > 0)) return node;
    return [node[0], `offset=${column[1]}`, ...node.slice(1).with(at - 1, row)];
  });
}

/** Globals live in memory; locals may stay in registers. @param {Tree} func */
function localiseTemporaries(func) {
  /** @type {Set<string>} */
  const written = new Set();
  const body = rewrite(func, (node) => {
    const [operation, name] = node;
    if (!/^global\./.test(String(operation)) || typeof name !== "string" || !TEMPORARIES.test(name)) return node;
    if (operation === "global.set") written.add(name);
    if (!written.has(name))
      throw new Error(`${func[1]} reads ${name}, which it has not written; is an @inline missing?`);
    return node.with(0, String(operation).replace("global", "local"));
  });
  const first = body.findIndex((part) => typeof part !== "string" && !/^(type|param|result)$/.test(String(part[0])));
  return body.toSpliced(first, 0, ...[...written].map((name) => ["local", name, "v128"]));
}

/** @param {Uint8Array} binary with its names, which the result has not */
export function tune(binary) {
  const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt, NontrappingFPToInt, MutableGlobals } = binaryen.Features;
  const features = SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt | MutableGlobals;
  /** @type {string[]} */
  const pool = [];
  const tree = parse(binaryen.readBinary(binary).emitText()).map((part) =>
    typeof part !== "string" && part[0] === "func" ? localiseTemporaries(foldColumns(poolConstants(part, pool))) : part,
  );
  if (POOL.start + 16 * pool.length > POOL.end) throw new Error(`${pool.length} constants do not fit in the pool`);
  tree.push(["data", "$pool", ["i32.const", String(POOL.start)], `"${pool.join("").replace(/../g, "\\$&")}"`]);
  const module = binaryen.parseText(print(tree));
  module.setFeatures(features);
  binaryen.setDebugInfo(false);
  if (!module.validate()) throw new Error("the tuned module is not valid");
  return module.emitBinary();
}
