import js from "@eslint/js";
import officeAddins from "eslint-plugin-office-addins";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";

// A layer may import only those before it, and none the playground. The pure ones know nothing of Office or the page.
const PURE_LAYERS = [
  "common",
  "numerics",
  "demand",
  "forecasting",
  "models",
  "simulation",
  "planning",
  "sheet",
  "reading",
  "studies",
  "reports",
  "files",
];
const LAYERS = [...PURE_LAYERS, "functions", "workbook", "taskpane", "playground", "api", "cli", "tooling"];
const OFFICE = ["Office", "OfficeExtension", "Excel", "CustomFunctions"];
const PAGE = ["window", "document", "navigator", "localStorage", "fetch"];
const FORBIDDEN_GLOBALS = {
  ...Object.fromEntries([...PURE_LAYERS, "api", "cli"].map((layer) => [layer, [...OFFICE, ...PAGE]])),
  functions: ["Office", "Excel", ...PAGE],
  taskpane: ["Excel", "alert", "confirm", "prompt", "fetch"],
};

export default typescript.config(
  { ignores: ["dist", "build"] },
  js.configs.recommended,
  {
    files: ["src/**/*.{ts,tsx}"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      // Descriptions hold plain functions as methods, and none of them uses `this`.
      "@typescript-eslint/unbound-method": "off",
      "@typescript-eslint/explicit-module-boundary-types": "error",
    },
  },
  ...LAYERS.map((layer, index) => ({
    files: [`src/${layer}/**/*.{ts,tsx}`],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: LAYERS.filter((other, place) => other !== layer && (place > index || other === "playground")).map(
            (later) => ({
              regex: `^(\\.\\./)+${later}(/|$)`,
              message: `${layer} may not import ${later}.`,
            }),
          ),
        },
      ],
      "no-restricted-globals": ["error", ...(FORBIDDEN_GLOBALS[layer] ?? [])],
    },
  })),
  {
    files: ["src/workbook/**/*.ts"],
    plugins: { "office-addins": officeAddins },
    rules: {
      "office-addins/no-empty-load": "error",
      "office-addins/no-navigational-load": "error",
      "office-addins/no-office-initialize": "error",
    },
  },
  {
    files: ["src/taskpane/**/*.{ts,tsx}"],
    plugins: { "react-hooks": reactHooks },
    rules: reactHooks.configs.recommended.rules,
  },
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: globals.node } },
  // Browser tests hold code that runs in the page.
  {
    files: ["test/**/*.js"],
    languageOptions: { globals: { ...globals.jest, ...globals.browser, playground: "readonly", Excel: "readonly" } },
  },
);
