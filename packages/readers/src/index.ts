export { InputError } from '@splitdiv/core/internal/util';
