/**
 * `vue ui` joins a task's arguments with spaces and hands the line to a shell. This keeps one
 * argument as text.
 */
export function quoteArgument(text: string, platform: NodeJS.Platform = process.platform): string {
  if (/^[\w@+=:./-]+$/.test(text)) return text
  if (platform !== 'win32') return `'${text.replace(/'/g, "'\\''")}'`
  // Quoted for the program's own parser first. A line end would end the command, and cannot be
  // escaped.
  const quoted = `"${text
    .replace(/[\r\n]+/g, ' ')
    .replace(/(\\*)"/g, '$1$1\\"')
    .replace(/(\\+)$/, '$1$1')}"`
  // Then escaped twice for cmd.exe, which reads the line, and reads it again inside
  // vue-cli-service.cmd.
  return quoted.replace(/[()[\]%!^"`<>&|;, *?]/g, '^^^$&')
}
