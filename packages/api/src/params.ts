// A request's parameters. The conversions are nodeos's, and `variant` in the protocol package owns them.
import {
  asObject,
  ChainError,
  type ErrorName,
  type JsonObject,
  type Name,
  optionalField,
  refuse,
  variant,
} from '@oribi/protocol';

/** nodeos numbers the chain's errors from here, and those of its general library below. */
const FIRST_CHAIN_CODE = 3_000_000;

export const isGeneralError = ({ code }: ChainError): boolean => code < FIRST_CHAIN_CODE;

const isEmpty = (body: string): boolean => /^\s*(\{\s*\}\s*)?$/.test(body);

/** Whatever `read` refuses makes it a bad request. */
export function readBody<T>(body: string, read: (json: unknown) => T): T {
  if (isEmpty(body)) refuse('invalid_http_request', 'this route needs parameters, as JSON in the body');
  try {
    return read(variant.parse(body));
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

export const textParam = (params: JsonObject, key: string): string => variant.member(params, key, variant.toText, '');

export const nameParam = (params: JsonObject, key: string): Name => variant.member(params, key, variant.toName, '');

/** `fallback` is for a flag that is left out. Null is false. */
export const flagParam = (params: JsonObject, key: string, fallback = false): boolean =>
  variant.member(params, key, variant.toBool, fallback);

/** `fallback` is for a number that is left out. Null is zero. */
export const uint32Param = (params: JsonObject, key: string, fallback: number): number =>
  variant.member(params, key, variant.toUint(32), fallback);

/** Null is the same as leaving it out. */
export const optionalUint32Param = (params: JsonObject, key: string): number | undefined =>
  optionalField(params, key, variant.toUint(32));

/** The size of a page. Its `time_limit_ms` has no effect here, but must be one that nodeos can read. */
export function limitParam(params: JsonObject, fallback: number): number {
  optionalUint32Param(params, 'time_limit_ms');
  return uint32Param(params, 'limit', fallback);
}
