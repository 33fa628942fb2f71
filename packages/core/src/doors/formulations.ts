export { cutOff } from '../formulations/cut-off.js';
export { formulate, type Formulation } from '../formulations/formulate.js';
