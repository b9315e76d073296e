import js from "@eslint/js";

const markup = ["innerHTML", "outerHTML", "insertAdjacentHTML", "setHTMLUnsafe", "srcdoc"];

export default [
  { ignores: ["**/target/", "**/.winnow/"] },
  js.configs.recommended,
  {
    rules: {
      // tsc finds unknown names, and knows the browser's.
      "no-undef": "off",
      eqeqeq: ["error", "always", { null: "ignore" }],
      "no-eval": "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": [
        "error",
        ...markup.map((property) => ({ property, message: "Users' text must stay text: build nodes with h()." })),
      ],
    },
  },
  {
    files: ["**/dashboard/report.js", "**/dashboard/{charts,panels,study,ui}/*.js"],
    rules: {
      "no-restricted-globals": ["error", "fetch", "EventSource"],
      "no-restricted-imports": [
        "error",
        { patterns: [{ group: ["**/server/*", "**/pages/*"], message: "The report uses this, and has no server." }] },
      ],
    },
  },
];
