import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default typescript.config(
  { ignores: ["dist", "build", "src/generated"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["src/**/*.ts", "assembly/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    // What a command says goes through print.ts or a Sink, which check that it arrived.
    files: ["src/**/*.ts"],
    ignores: ["src/cli/print.ts", "src/files/write/stdout.ts"],
    rules: {
      "no-console": "error",
      "no-restricted-syntax": ["error", "MemberExpression[property.name='write'][object.object.name='process']"],
    },
  },
  {
    files: ["src/core/**/*.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: ["node:*", "**/{pool,analysis,calibration,files,cli,explorer}/**"] },
      ],
    },
  },
);
