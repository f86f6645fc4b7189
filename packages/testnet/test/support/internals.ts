// For the tests of other packages.
export { PermissionModel } from '../../src/invariants/permission-model.ts';
