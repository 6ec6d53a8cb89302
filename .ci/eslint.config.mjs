import js from "@eslint/js";

// The type checker knows the browser's and Node's globals, so it is left to find undefined names.
export default [js.configs.recommended, { rules: { "no-undef": "off" } }];
