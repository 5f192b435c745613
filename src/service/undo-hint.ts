import { warn } from '../base/log'
import { isFolder } from '../base/paths'
import { journalFolderOf } from '../journal/location'

let hasStarted = false

export function noteCommandStart(): void {
  hasStarted = true
}

/**
 * Where the config does not load, Vue CLI ends before any command starts, `alias undo` included.
 * It has loaded this package by then, which leaves time for one line.
 */
export function hintAtUndo(commandNames: string[]): void {
  if (!commandNames.includes(process.argv[2] ?? '')) return
  process.on('exit', code => {
    if (code !== 0 && !hasStarted && isFolder(journalFolderOf(process.cwd())))
      warn('If the last command has broken the config, "npx auto-alias undo" takes it back.')
  })
}
