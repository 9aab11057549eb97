// An AssemblyScript compiler transform that lets SIMD code read like its formula at no cost.
//
//   - v128 gets the operators of LaneOperators.
//   - A function whose comment ends in @inline is inlined. Prettier and ESLint cannot parse the decorator itself.
//   - One whose comment ends in @template is also copied for each constant first argument, so that it can use that
//     as an instruction's immediate. Its body may name only what its callers' files can see.
import { CallExpression, IdentifierExpression, Node, NodeKind, Source, Tokenizer } from "assemblyscript";

/** @typedef {import("assemblyscript").Parser} Parser */
/** @typedef {import("assemblyscript").ClassDeclaration} ClassDeclaration */
/** @typedef {import("assemblyscript").FunctionDeclaration} FunctionDeclaration */

/** Arithmetic on literals and UPPER_CASE names. */
const CONSTANT = /^(?:NaN|\de|[-+*/() .\dA-Z_])+$/;

export default class LaneTransform {
  /** @param {Parser} parser */
  afterParse(parser) {
    attachOperators(parser.sources.flatMap((source) => source.statements));
    const sources = parser.sources.filter((source) => !source.isLibrary);
    const functions = /** @type {FunctionDeclaration[]} */ (
      sources.flatMap((source) => source.statements.filter(({ kind }) => kind === NodeKind.FunctionDeclaration))
    );
    for (const declaration of functions.filter((found) => hasTag(found, "@inline") || hasTag(found, "@template"))) {
      const { range } = declaration;
      declaration.decorators = [Node.createDecorator(Node.createIdentifierExpression("inline", range), null, range)];
    }
    const templates = functions.filter((found) => hasTag(found, "@template"));
    for (const source of sources) copyTemplates(parser, source, templates);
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

/** @param {unknown} node @returns {CallExpression[]} */
function callsIn(node) {
  if (!(node instanceof Node || Array.isArray(node))) return [];
  return [...Object.values(node).flatMap(callsIn), ...(node instanceof CallExpression ? [node] : [])];
}

/**
 * Adds the copies that a file needs to it, and points its calls at them.
 * @param {Parser} parser
 * @param {Source} source
 * @param {FunctionDeclaration[]} templates
 */
function copyTemplates(parser, source, templates) {
  const calls = callsIn(source.statements);
  for (const [index, call] of calls.entries()) {
    const callee = call.expression;
    const template = callee instanceof IdentifierExpression && templates.find(({ name }) => name.text === callee.text);
    const argument = call.args[0]?.range.toString();
    if (!template || !CONSTANT.test(argument)) continue;
    const [constant, ...parameters] = template.signature.parameters;
    const name = `${template.name.text}$${index}`;
    const list = parameters.map(({ range }) => range.toString()).join(", ");
    const body = template.body?.range
      .toString()
      .replace(new RegExp(`\\b${constant.name.text}\\b`, "g"), `(${argument})`);
    const text = `@inline function ${name}(${list}): ${template.signature.returnType.range.toString()} ${body}`;
    const copy = parser.parseTopLevelStatement(
      new Tokenizer(new Source(source.sourceKind, source.normalizedPath, text)),
    );
    if (!copy) throw new Error(`cannot parse ${text}`);
    source.statements.unshift(copy);
    call.expression = Node.createIdentifierExpression(name, callee.range);
    call.args = call.args.slice(1);
  }
}
