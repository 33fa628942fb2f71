import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['packages/*/test/**/*.test.ts', 'tools/test/**/*.test.ts'],
    // The default leaves a core idle, which on two cores is half of them.
    maxWorkers: '100%',
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Tests run the built packages as Node loads them, worker threads included.
    server: { deps: { external: [/\/(packages\/[^/]+|tools)\/dist\//] } },
  },
});
