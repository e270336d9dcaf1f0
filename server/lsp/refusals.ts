import { LSPErrorCodes, ResponseError } from "vscode-languageserver";

/** For a request that a user's command makes: the cause of a failure goes to the user, not only to the log. */
export function explained<Arguments extends unknown[], Result>(
  handler: (...parameters: Arguments) => Result | Promise<Result>,
): (...parameters: Arguments) => Promise<Result> {
  return async (...parameters) => {
    try {
      return await handler(...parameters);
    } catch (error) {
      if (error instanceof ResponseError || !(error instanceof Error)) throw error;
      throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
    }
  };
}
