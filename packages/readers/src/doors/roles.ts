export { guessRoles, type FileUse } from '../roles/guess-roles.js';
