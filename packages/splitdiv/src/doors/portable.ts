export { answerRequest } from '../runs/answer-request.js';
export type { Host } from '../runs/prepare.js';
export type { Request } from '../options/request.js';
