/** Far above real code; docs/limits.md lists them. Past one, only the construct that hit it is lost. */
export const LIMITS = {
  includeDepth: 200,
  includesPerFile: 100_000,
  macroDepth: 256,
  tokensPerMacroUse: 500_000,
  tokensPerFile: 4_000_000,
  syntaxDepth: 400,
} as const;

export class LimitError extends Error {}
