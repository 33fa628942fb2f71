import type { ScenarioOptions } from './open.js';
import type { ScenarioResult } from './run.js';

/** Runs the steps of a scenario file. With an `outDir`, it goes on from where an earlier run stopped. */
export async function runScenario(path: string, options: ScenarioOptions = {}): Promise<ScenarioResult> {
  // Imported here so that programs that run no scenario do not load its parsers.
  const [{ openScenario }, { runSteps }] = await Promise.all([import('./open.js'), import('./run.js')]);
  return runSteps(await openScenario(path, options), options);
}
