export { addressSpaceLeft, WORKER_OPTIONS } from '../hosts/address-space.js';
