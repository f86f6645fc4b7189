// For the parts of the published library that live in later packages. None of it is public.
export { BUNDLE_FOLDER } from './bundle-folder.ts';
export { publicError } from './calls.ts';
export { fail } from './errors.ts';
export { pathOf, withFields } from './input.ts';
