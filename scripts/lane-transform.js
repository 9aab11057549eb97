// An AssemblyScript compiler transform that lets SIMD code read like its formula at no cost.
//
//   - v128 gets the operators of LaneOperators.
//   - A function whose comment ends in @inline is inlined. Prettier and ESLint cannot parse the decorator itself.
import { Node, NodeKind } from "assemblyscript";

/** @typedef {import("assemblyscript").Parser} Parser */
/** @typedef {import("assemblyscript").ClassDeclaration} ClassDeclaration */
/** @typedef {import("assemblyscript").FunctionDeclaration} FunctionDeclaration */

export default class LaneTransform {
  /** @param {Parser} parser */
  afterParse(parser) {
    attachOperators(parser.sources.flatMap((source) => source.statements));
    const sources = parser.sources.filter((source) => !source.isLibrary);
    const functions = /** @type {FunctionDeclaration[]} */ (
      sources.flatMap((source) => source.statements.filter(({ kind }) => kind === NodeKind.FunctionDeclaration))
    );
    for (const declaration of functions.filter((found) => hasTag(found, "@inline"))) {
      const { range } = declaration;
      declaration.decorators = [Node.createDecorator(Node.createIdentifierExpression("inline", range), null, range)];
    }
  }
}

/** The compiler looks for overloads of v128 on its wrapper class, which source cannot reopen. @param {Node[]} statements */
function attachOperators(statements) {
  const classes = /** @type {ClassDeclaration[]} */ (statements.filter((s) => s.kind === NodeKind.ClassDeclaration));
  const operators = classes.find(({ name }) => name.text === "LaneOperators");
  if (operators) classes.find(({ name }) => name.text === "V128")?.members.push(...operators.members.splice(0));
}

/** @param {FunctionDeclaration} declaration @param {string} tag */
function hasTag({ range }, tag) {
  return range.source.text
    .slice(0, range.start)
    .replace(/\s*\*\/\s*$/, "")
    .endsWith(tag);
}
