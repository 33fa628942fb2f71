export { guessRoles, needsProject, type FileUse } from '../roles/guess-roles.js';
