export default {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.js"],
  transform: { "\\.[jt]s$": "<rootDir>/test/support/transform.js" },
  testTimeout: 120_000,
};
