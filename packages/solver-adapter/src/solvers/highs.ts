import type { Adapter } from '../contract/adapter.js';
import { inWorkers } from '../hosts/worker.js';

export const highs: Adapter = {
  name: 'highs',
  family: 'highs',
  description: 'HiGHS in WebAssembly',
  abilities: { start: true, threads: false, deterministic: true },
  locate: inWorkers('highs', new URL('./highs-worker.js', import.meta.url)),
};
