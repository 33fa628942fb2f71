export { renderFile, type Rendered } from '../explore/downloads.js';
export { packScenario, scenarioText } from '../explore/scenario.js';
