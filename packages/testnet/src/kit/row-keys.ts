// A scope or a key is 64 bits that may stand for a number or a name. nodeos reads digits as a number, even where they
// spell a name, so the kit sends it the number for whatever was meant.
import type { AccountView } from '@oribi/auth';
import { asString, isName, isNameOfDigits, nameToBigInt, quoted } from '@oribi/protocol';
import { fail } from './errors.ts';
import { plain } from './input.ts';

/** Only text can be read both ways. A number, or a value of WharfKit's, says what it is. */
const isAmbiguous = (given: unknown): given is string => typeof given === 'string' && isNameOfDigits(given);

const isWharfKitName = (given: unknown): boolean =>
  typeof given === 'object' && (given?.constructor as { abiName?: unknown } | undefined)?.abiName === 'name';

export function keyText(given: unknown): string {
  const key = plain(given);
  if (typeof key === 'number' && Number.isInteger(key) && !Number.isSafeInteger(key)) {
    fail(`the number ${key} is too large to be exact: pass it as a bigint`);
  }
  if (isWharfKitName(given) && isName(key)) return String(nameToBigInt(key));
  return typeof key === 'number' || typeof key === 'bigint' ? String(key) : asString(key);
}

function refuseAmbiguous(subject: string, digits: string, reason: string): never {
  fail(
    `${subject} ${quoted(digits)} may be a number or a name, and ${reason}: ` +
      `pass ${digits}n for the number, or ${nameToBigInt(digits)}n for the name`,
  );
}

/** Digits that spell a name stand for whichever of the two scopes has rows. */
export function scopeText(given: unknown, hasRows: (scope: string) => boolean): string {
  if (!isAmbiguous(given)) return keyText(given);
  const asName = String(nameToBigInt(given));
  if (!hasRows(asName)) return given;
  return hasRows(given) ? refuseAmbiguous('the scope', given, 'both have rows') : asName;
}

export function boundText(view: AccountView, given: unknown, keyType: string | undefined): string {
  if (keyType === 'name' && isWharfKitName(given)) return asString(plain(given));
  if (keyType === undefined && isAmbiguous(given) && view.hasAccount(given)) {
    refuseAmbiguous('the key', given, 'an account has that name');
  }
  return keyType?.startsWith('float') && typeof given === 'number' ? String(given) : keyText(given);
}
