import fs from 'node:fs'
import path from 'node:path'
import { relativePath } from '../base/paths'
import { isPlainWord } from '../commands/parse'

/**
 * Commands take paths from the project. In a subfolder, a path starts from there, as in any shell,
 * unless its first name is found in the project only or it may be an alias.
 */
export function fromProject(args: string[], projectDir: string): string[] {
  const here = fs.realpathSync(process.cwd())
  if (here === projectDir) return args
  return args.map((word, index) => {
    if (!isPlainWord(args, index) || path.isAbsolute(word)) return word
    const [top = ''] = word.split(/[/\\]/)
    const isElsewhere = fs.existsSync(path.join(projectDir, top)) || /^[@#~$]|:/.test(top)
    if (!fs.existsSync(path.join(here, top)) && isElsewhere) return word
    const ending = /[/\\]$/.test(word) ? '/' : ''
    return `./${relativePath(projectDir, path.resolve(here, word))}${ending}`
  })
}
