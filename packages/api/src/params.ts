// A request's parameters, read as leniently as nodeos reads them.
import {
  asBool,
  asObject,
  asUint,
  ChainError,
  type ErrorName,
  expected,
  type JsonObject,
  type Name,
  optionalField,
  parseJson,
  parseName,
  refuse,
} from '@oribi/protocol';

/** nodeos numbers the chain's errors from here, and those of its general library below. */
const FIRST_CHAIN_CODE = 3_000_000;

export const isGeneralError = ({ code }: ChainError): boolean => code < FIRST_CHAIN_CODE;

const isEmpty = (body: string): boolean => /^\s*(\{\s*\}\s*)?$/.test(body);

/** Whatever `read` refuses makes it a bad request. */
export function readBody<T>(body: string, read: (json: unknown) => T): T {
  if (isEmpty(body)) refuse('invalid_http_request', 'this route needs parameters, as JSON in the body');
  try {
    return read(parseJson(body));
  } catch (error) {
    if (error instanceof ChainError) refuse('invalid_http_request', `the request is not valid: ${error.message}`);
    throw error;
  }
}

export const readParams = <T>(body: string, read: (params: JsonObject) => T): T =>
  readBody(body, (json) => read(asObject(json)));

export const readOptionalParams = <T>(body: string, read: (params: JsonObject) => T): T =>
  isEmpty(body) ? read({}) : readParams(body, read);

export function refuseParams(body: string): void {
  if (!isEmpty(body)) refuse('invalid_http_request', 'this route takes no parameters');
}

/** Runs `work`. A general error in it takes the given name, and one of the chain's keeps its own. */
export function namingGeneralErrors<T>(name: ErrorName, subject: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ChainError)) throw error;
    refuse(isGeneralError(error) ? name : error.name, `${subject}: ${error.message}`);
  }
}

export function asText(value: unknown): string {
  if (typeof value === 'string') return value;
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : expected('text', value);
}

/** A negative number wraps around, and clients count on it: a `limit` of -1 asks for as much as there is. */
function asUint32(value: unknown): number {
  return typeof value === 'number' ? value >>> 0 : asUint(53)(value) >>> 0;
}

const asFlag = (value: unknown): boolean => (typeof value === 'number' ? value !== 0 : asBool(value));

export const textParam = (params: JsonObject, key: string): string => optionalField(params, key, asText) ?? '';

export const nameParam = (params: JsonObject, key: string): Name =>
  optionalField(params, key, (value) => parseName(asText(value))) ?? '';

export const flagParam = (params: JsonObject, key: string, fallback = false): boolean =>
  optionalField(params, key, asFlag) ?? fallback;

export const uint32Param = (params: JsonObject, key: string): number | undefined =>
  optionalField(params, key, asUint32);
