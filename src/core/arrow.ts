// Apache Arrow vectors as columns, known by their shape so that we need not depend on Arrow.
import type { ArrowVector } from "./types.js";

/** From the Type enumeration of Arrow's Schema.fbs. */
const [NULL, INT, FLOAT, DECIMAL] = [1, 2, 3, 7];

interface ArrowType {
  typeId?: number;
  /** Of a decimal: the digits after the point. */
  scale?: number;
  /** Of a dictionary: the type of its values. */
  dictionary?: ArrowType;
}

export function isArrowVector(value: unknown): value is ArrowVector {
  const { get, toArray, type, length } = Object(value) as Partial<ArrowVector>;
  return typeof get === "function" && typeof toArray === "function" && !!type && typeof length === "number";
}

export function isArrowTable(value: unknown): boolean {
  return "schema" in Object(value) && "getChild" in Object(value);
}

/** The vector's numbers, with NaN for a null. They may be the vector's own memory. */
export function arrowNumbers(name: string, vector: ArrowVector): Float64Array {
  const type: ArrowType = vector.type;
  const { typeId = 0, scale = 0 } = type.dictionary ?? type;
  if (![NULL, INT, FLOAT, DECIMAL].includes(typeId)) {
    throw new TypeError(`${name} must hold numbers; got an Arrow vector of ${String(type)}`);
  }
  if (vector.nullCount === 0 && type.typeId === FLOAT) {
    const values = vector.toArray();
    if (values instanceof Float64Array) return values.subarray(0, vector.length);
  }
  const numbers = new Float64Array(vector.length);
  for (let i = 0; i < numbers.length; i++) {
    const cell = vector.get(i) ?? NaN;
    // A decimal comes as its unscaled digits. Read as text, it gives the nearest double.
    numbers[i] = typeId === DECIMAL && typeof cell !== "number" ? Number(`${String(cell)}e${-scale}`) : Number(cell);
  }
  return numbers;
}
