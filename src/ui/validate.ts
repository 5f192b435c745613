import fs from 'node:fs'
import path from 'node:path'
import type { Settings } from '../aliases/alias'
import { findPackage, packageNameOf } from '../base/manifest'
import { isFolder, isRelativeRequest, relativePath } from '../base/paths'
import { lastOf } from '../base/records'
import { pairsIn, type Field } from './fields'

/** Why the answer is wrong, or would have no effect. */
export function problemOf(field: Field, answer: unknown, settings: Settings): string | undefined {
  const value = field.fromForm(answer)
  if (value === undefined) return undefined
  const { message: label } = field.prompt
  if (!field.rule.test(value)) return `${label} must be ${field.accepts ?? field.rule.accepts}.`
  switch (lastOf(field.keys)) {
    case 'root':
    case 'templates':
      return isFolder(path.resolve(settings.projectDir, String(value)))
        ? undefined
        : `${value} is not a folder of the project.`
    case 'ignore':
    case 'keep':
    case 'components':
      return (value as string[]).map(entry => problemOfEntry(label, entry, settings)).find(Boolean)
    case 'alias':
      return problemOfAliases(pairsIn(answer), settings.projectDir)
    default:
      return undefined
  }
}

/** Catches an entry such as `src/views` or `@views`, where `views` is meant. */
function problemOfEntry(
  label: string,
  entry: string,
  { projectDir, options }: Settings,
): string | undefined {
  const rootDir = path.resolve(projectDir, options.root)
  const written = entry.replace(/\\/g, '/').replace(/^\.\//, '')
  const [top = ''] = written.split('/')
  // `@(a|b)` is a glob.
  if (fs.existsSync(path.join(rootDir, top)) || top.startsWith('@(')) return undefined
  const starts = [`${relativePath(projectDir, rootDir)}/`, '@/', options.prefix]
  const start = starts.find(one => one !== '' && written.startsWith(one))
  return (
    start && `${label} starts from the root, so write ${written.slice(start.length)} for ${entry}.`
  )
}

function problemOfAliases(pairs: [string, string][], projectDir: string): string | undefined {
  const names = pairs.map(([name]) => name)
  const repeated = names.find((name, index) => names.indexOf(name) !== index)
  if (repeated) return `Two lines define ${repeated}. Keep one.`
  const lacksDot = ([, target]: [string, string]): boolean =>
    !isRelativeRequest(target) &&
    !path.isAbsolute(target) &&
    !findPackage(projectDir, packageNameOf(target)) &&
    fs.existsSync(path.join(projectDir, packageNameOf(target)))
  const [, target] = pairs.find(lacksDot) ?? []
  return target && `${target} would name a package. For the path, write ./${target}.`
}
