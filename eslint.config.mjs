import js from "@eslint/js";
import globals from "globals";

export default [
  // Fixtures under src/test/resources are broken on purpose.
  { ignores: ["**/.venv/", "**/target/", "**/src/test/resources/"] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" },
  },
  { files: ["lazy-server/src/main/resources/**/*.mjs"], languageOptions: { globals: globals.browser } },
];
