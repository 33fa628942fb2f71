import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

const TESTS = ['packages/*/test/**/*.test.ts', 'tools/test/**/*.test.ts'];
const IN_CHROMIUM = ['packages/app/test/**/*.test.ts', '{packages/report,tools}/test/browser.test.ts'];

// No test reaches the network, and every Node that one starts would first parse these certificates.
delete process.env.NODE_EXTRA_CA_CERTS;

/** On a first run vitest takes short files for quick ones. The command's are short and slow, and would end the run on one core. */
class CommandFirst extends BaseSequencer {
  async sort(files) {
    const ofCommand = ({ moduleId }) => Number(moduleId.includes('/packages/cli/'));
    return (await super.sort(files)).sort((a, b) => ofCommand(b) - ofCommand(a));
  }
}

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'node', include: TESTS, exclude: IN_CHROMIUM } },
      { extends: true, test: { name: 'chromium', include: IN_CHROMIUM } },
    ],
    // The default leaves a core idle, which on two cores is half of them.
    maxWorkers: '100%',
    // Files share a process, so that the packages and solvers are loaded and optimised once.
    isolate: false,
    unstubEnvs: true,
    sequence: { sequencer: CommandFirst },
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Tests run the built packages as Node loads them, worker threads included.
    server: { deps: { external: [/\/(packages\/[^/]+|tools)\/dist\//] } },
  },
});
