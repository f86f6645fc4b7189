export type Name = u64;

/** The build replaces each call with the name's value, so the argument must be a literal. */
export declare function named(text: string): Name;
