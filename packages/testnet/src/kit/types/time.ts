/** Milliseconds, or parts that add up. */
export type Duration =
  number | { readonly days?: number; readonly hours?: number; readonly minutes?: number; readonly seconds?: number };
