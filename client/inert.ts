const ZERO_WIDTH_SPACE = "\u200B";

/** For notifications, prompts and pickers, in which VS Code turns `[text](command:…)` into a link and `$(name)` into an icon. */
export function inert(text: string): string {
  return text.replace(/([\]$])\(/g, `$1${ZERO_WIDTH_SPACE}(`);
}
