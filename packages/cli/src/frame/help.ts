/** The text for `addHelpText('after', …)`. */
export function examples(...lines: string[]): string {
  return `\n${lines.length > 1 ? 'Examples' : 'Example'}:\n${lines.map((line) => `  oribi ${line}`).join('\n')}`;
}
