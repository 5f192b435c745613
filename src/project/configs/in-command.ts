import { unescapeScript } from '../../base/escapes'
import type { Span } from '../../syntax/lists'
import type { ScriptCommand } from '../../syntax/shell/commands'
import { runsBuild, runsLinter } from '../../syntax/shell/purpose'
import type { ParsedProject } from '../analysis'
import { lintProgramsOf } from '../tool-data'
import type { Config, WrittenPath } from './written-path'

/**
 * A word of a command inside a JSON string: between `\"`, between `'`, or bare. Outside braces, a
 * comma ends a word.
 */
const WORD =
  /(?<=[\s=]\\")[^"\\\s][^"\\]*(?=\\")|(?<=[\s=]')[^'"\\\s][^'"\\]*(?=')|(?:\{[^{}\s]*\}|\\\\|[^\s"'\\=,;&|<>()])+/g
const CHANGES_FOLDER = /(^|[&|;("']\s*)(cd|pushd)\s|\s(--prefix|--cwd|--workspace|-C)[\s=]/
const AFTER_A_VALUE_FLAG = /(^|\s)(-[a-z]|--(?!fix|no-|cache\s|quiet|write|check)[\w-]+)[\s=]+$/

/**
 * Finds the words of a package.json script that may be paths. `commands` tell which program gets
 * each word.
 */
export function findInCommand(
  parsed: ParsedProject,
  config: Config,
  span: Span,
  commands: ScriptCommand[],
): WrittenPath[] {
  const line = config.text.slice(span.start, span.end)
  const linters = lintProgramsOf(parsed.tools)
  const fromProject = line.slice(0, CHANGES_FOLDER.exec(line)?.index)
  return [...fromProject.matchAll(WORD)].flatMap(({ 0: word, index }) => {
    const [start, end] = [span.start + index, span.start + index + word.length]
    const owners = commands.filter(command => isGiven(unescapeScript(word), command))
    const isCommandLine =
      owners.length === 0 && commands.some(({ program }) => word.includes(`${program} `))
    if (isCommandLine) return findInCommand(parsed, config, { start, end }, commands)
    return {
      pieces: [{ start: start + (word.startsWith('!') ? 1 : 0), end }],
      notation: 'word',
      mayBeMissing: true,
      bases: [{ folder: parsed.graph.projectDir }],
      isSurelyPath:
        owners.some(owner => runsLinter(owner, linters)) &&
        /\s$/.test(line.slice(0, index)) &&
        !AFTER_A_VALUE_FLAG.test(line.slice(0, index)),
      isInBuild: owners.some(runsBuild),
    }
  })
}

function isGiven(word: string, { args }: ScriptCommand): boolean {
  return args.some(argument => argument === word || argument.split(/[=,]/).includes(word))
}
