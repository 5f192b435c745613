import { formatColumns } from '../base/wording'
import { formatHelp } from '../host/command'
import { PROGRAM_COMMANDS } from './commands'

const PROGRAM = 'npx auto-alias'

export function helpFor(name: string | undefined): string {
  const command = PROGRAM_COMMANDS.get(name ?? '')
  if (command) return formatHelp(PROGRAM, command)
  const rows = [...PROGRAM_COMMANDS].map(([other, { description }]) => [other, description])
  return (
    `\n  Usage: ${PROGRAM} <command> [options]\n\n  Commands:\n\n` +
    `${formatColumns(Object.fromEntries(rows)).replace(/^/gm, '    ')}\n\n` +
    '  --help after a command lists its options. --version prints the version.\n'
  )
}
