// It imports nothing, so that `npx eslint` runs it with no package.json.

const BROWSER = `AbortController Blob CompressionStream File FileReader ResizeObserver Response TextDecoder URL
  addEventListener cancelAnimationFrame clearInterval clearTimeout document fetch getComputedStyle history indexedDB
  location matchMedia navigator performance queueMicrotask requestAnimationFrame setInterval setTimeout window
  CSS CustomEvent DOMParser DecompressionStream Element Event HTMLElement HTMLInputElement Image KeyboardEvent
  MutationObserver Node PopStateEvent SVGElement TextEncoder URLSearchParams Worker atob btoa crypto dispatchEvent
  localStorage postMessage removeEventListener self sessionStorage structuredClone`;

const ERRORS = `eqeqeq no-cond-assign no-const-assign no-constant-binary-expression no-constant-condition no-dupe-args
  no-dupe-else-if no-dupe-keys no-duplicate-imports no-empty no-eval no-fallthrough no-func-assign no-implied-eval
  no-import-assign no-loss-of-precision no-new-func no-redeclare no-self-assign no-self-compare no-shadow
  no-sparse-arrays no-undef no-unreachable no-unsafe-negation no-unsafe-optional-chaining no-unused-vars
  no-useless-escape no-var prefer-const use-isnan valid-typeof`;

const each = (words, value) => Object.fromEntries(words.split(/\s+/).map((word) => [word, value]));

export default [
  {
    files: ["**/*.js"],
    languageOptions: { ecmaVersion: "latest", sourceType: "module", globals: each(BROWSER, "readonly") },
    rules: {
      ...each(ERRORS, "error"),
      // Users' text must stay text.
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
      ],
    },
  },
];
