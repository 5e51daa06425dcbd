// Problems in the standard's own codes.
import type { Problem } from "../problem.ts";

const TITLES = {
  MALFORMED_REQUEST: "The request does not fit the schema",
  VALIDATION_ERROR: "The request cannot be answered as it stands",
  NO_RESULTS: "Nothing was found",
  PARAMETER_NOT_SUPPORTED: "A parameter is not supported",
  PROPERTY_SUBSTITUTED: "A property was replaced",
  PARTIAL_SUCCESS: "A part of the request is not priced",
  UNAUTHORIZED: "The caller is not known",
  OPERATION_NOT_PERMITTED: "The caller may not do this",
  SERVICE_UNAVAILABLE: "The service is not available",
  UNKNOWN_ERROR: "The service failed",
};
type Code = keyof typeof TITLES;

export function osdmProblem(code: Code, detail: string): object {
  return {
    code: `urn:uic:problem:${code}`,
    type: `https://osdm.io/errors/${code.toLowerCase().replaceAll("_", "-")}`,
    title: TITLES[code],
    detail,
  };
}

const BY_CODE: Record<string, Code> = { bad_input: "VALIDATION_ERROR", not_supported: "PARAMETER_NOT_SUPPORTED" };
const BY_STATUS: Record<number, Code> = {
  401: "UNAUTHORIZED",
  403: "OPERATION_NOT_PERMITTED",
  404: "NO_RESULTS",
  410: "NO_RESULTS",
  429: "SERVICE_UNAVAILABLE",
  500: "UNKNOWN_ERROR",
  503: "SERVICE_UNAVAILABLE",
};

export function osdmError({ status, code, message }: Problem): object {
  return { ...osdmProblem(BY_CODE[code] ?? BY_STATUS[status] ?? "MALFORMED_REQUEST", message), status };
}
