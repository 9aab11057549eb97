import { CHUNK_ROWS } from "../../assembly/solver/layout.js";

/** Views of a module's status and named columns. It exports the address of each under its name in capitals. */
export function bindColumns<Name extends string>(
  exports: { memory: WebAssembly.Memory },
  names: readonly Name[],
): Record<Name, Float64Array> & { status: Uint8Array } {
  const { buffer } = exports.memory;
  const address = (name: string): number => Reflect.get(exports, name.replace(/[A-Z]/g, "_$&").toUpperCase()).value;
  const views = names.map((name) => [name, new Float64Array(buffer, address(name), CHUNK_ROWS)]);
  return { ...Object.fromEntries(views), status: new Uint8Array(buffer, address("status"), CHUNK_ROWS) };
}
