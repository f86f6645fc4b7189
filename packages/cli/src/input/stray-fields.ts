import { type AbiSerializer, isJsonObject } from '@oribi/protocol';

/** Action data without the fields that its type lacks. `onStray` gets each one's name, and those that were not given. */
export function withoutStrayFields(
  abi: AbiSerializer,
  type: string,
  value: unknown,
  onStray: (name: string, absent: readonly string[]) => void,
): unknown {
  const bare = type.replace(/[?$]+$/, '');
  const within = (partType: string | undefined, part: unknown): unknown =>
    partType === undefined ? part : withoutStrayFields(abi, partType, part, onStray);
  const itemType = /^(.+)\[\d*\]$/.exec(bare)?.[1];
  if (itemType) return Array.isArray(value) ? value.map((item) => within(itemType, item)) : value;
  if (typeof value !== 'object') return value;

  const fields = abi.fieldsOf(bare);
  if (Array.isArray(value)) return value.map((part, index) => within(fields[index]?.type, part));
  if (!isJsonObject(value) || !abi.abi.structs.some(({ name }) => name === bare)) return value;
  const absent = fields.map(({ name }) => name).filter((name) => !Object.hasOwn(value, name));
  const kept = Object.entries(value).flatMap(([name, part]): [string, unknown][] => {
    const field =
      fields.find((field) => field.name === name) ??
      fields.find((field) => field.name.toLowerCase() === name.toLowerCase());
    if (field) return [[name, within(field.type, part)]];
    onStray(name, absent);
    return [];
  });
  return Object.fromEntries(kept);
}
