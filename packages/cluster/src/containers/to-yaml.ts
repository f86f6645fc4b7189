import { stringify } from 'yaml';

/** kubectl reads YAML 1.1, in which a bare `no` or `22:22` is not text. */
export const toYaml = (value: object): string =>
  stringify(value, { compat: 'yaml-1.1', singleQuote: true, lineWidth: 0, aliasDuplicateObjects: false });
