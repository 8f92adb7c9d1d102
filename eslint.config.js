import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

/** A folder may import only those before it. */
const LAYERS = {
  src: `standard frontend diagnostics shared program javascript lowering emit compile checks declarations link load
    project run cli`,
  runtime: "usage numerals core host modules memory coroutines library border classes styles lava lua-class launch api",
};
const DEPTHS = [1, 2, 3, 4];

const NO_DEPENDENCIES = { regex: "^[^.]|/src/", allowTypeImports: true, message: "The runtime has no dependencies." };

function layerRules(root) {
  const layers = LAYERS[root].split(/\s+/);
  return layers.flatMap((layer, position) =>
    DEPTHS.map((depth) => {
      const later = {
        regex: `^(\\.\\./){${depth}}(${[...layers.slice(position + 1), "index"].join("|")})(/|$)`,
        message: `${root}/${layer} comes before that in the layers of eslint.config.js.`,
      };
      return {
        files: [`${root}/${layer}/${"*/".repeat(depth - 1)}*.ts`],
        rules: {
          "no-restricted-imports": ["error", { patterns: root === "runtime" ? [later, NO_DEPENDENCIES] : [later] }],
        },
      };
    }),
  );
}

export default typescript.config(
  { ignores: ["lib", "**/dist"] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    rules: {
      eqeqeq: "error",
      // Lua strings are bytes, so patterns over them name control characters on purpose.
      "no-control-regex": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  {
    files: ["src/**/*.ts", "runtime/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["runtime/**/*.ts"], rules: { "no-restricted-imports": ["error", { patterns: [NO_DEPENDENCIES] }] } },
  ...layerRules("src"),
  ...layerRules("runtime"),
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
);
