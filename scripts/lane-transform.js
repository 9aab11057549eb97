// An AssemblyScript compiler transform that lets SIMD code read like its formula.
import { Node, NodeKind } from "assemblyscript";

/** @typedef {import("assemblyscript").Parser} Parser */
/** @typedef {import("assemblyscript").ClassDeclaration} ClassDeclaration */
/** @typedef {import("assemblyscript").FunctionDeclaration} FunctionDeclaration */

/** Marks a function for inlining. Prettier and ESLint cannot parse `@inline` on a free function, so it is a comment. */
const INLINE_TAG = /@inline\s*\*\/\s*$/;

export default class LaneTransform {
  /** @param {Parser} parser */
  afterParse(parser) {
    const statements = parser.sources.flatMap((source) => source.statements);
    const classes = /** @type {ClassDeclaration[]} */ (statements.filter((s) => s.kind === NodeKind.ClassDeclaration));
    const operators = classes.find((declaration) => declaration.name.text === "LaneOperators");
    // The compiler looks for overloads of v128 on its wrapper class, which is empty and cannot be reopened in source.
    if (operators) classes.find(({ name }) => name.text === "V128")?.members.push(...operators.members.splice(0));

    for (const statement of statements) {
      if (statement.kind === NodeKind.FunctionDeclaration)
        inlineIfTagged(/** @type {FunctionDeclaration} */ (statement));
    }
  }
}

/** @param {FunctionDeclaration} declaration */
function inlineIfTagged(declaration) {
  const { range } = declaration;
  if (!INLINE_TAG.test(range.source.text.slice(Math.max(0, range.start - 40), range.start))) return;
  declaration.decorators = [Node.createDecorator(Node.createIdentifierExpression("inline", range), null, range)];
}
