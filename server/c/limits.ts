/** Far above real code; docs/limits.md lists them. Past one, only the construct that hit it is lost. */
export const LIMITS = {
  includeDepth: 200,
  includesPerFile: 100_000,
  macroDepth: 4096,
  argumentDepth: 400,
  /** These two count the tokens made along the way, most of which never come out. */
  workPerMacroUse: 4_000_000,
  workPerFile: 16_000_000,
  tokensPerFile: 3_000_000,
  tokensPerDeclaration: 300_000,
  syntaxDepth: 400,
} as const;

export class LimitError extends Error {}
