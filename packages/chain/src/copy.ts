/** A shallow copy of the same class, for which no constructor runs, with some fields replaced. */
export function copyWith<Kind extends object>(original: Kind, fields: object): Kind {
  return Object.assign(Object.create(Object.getPrototypeOf(original) as object) as Kind, original, fields);
}
