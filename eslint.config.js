import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: [".venv/", "site/", "build/"] },
  js.configs.recommended,
  {
    languageOptions: { sourceType: "module", globals: { ...globals.browser, ...globals.worker } },
    rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" },
  },
];
