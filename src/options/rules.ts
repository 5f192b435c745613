import path from 'node:path'
import { isRecord } from '../base/records'
import {
  CASES,
  COMPONENT_TYPES,
  LAYOUTS,
  STYLES,
  type Options,
  type ScaffoldOptions,
} from './options'

export interface OptionRule {
  /** Completes the sentence "... must be". */
  accepts: string
  test(value: unknown): boolean
}

const isText = (value: unknown): value is string => typeof value === 'string' && value !== ''

function isSubfolder(value: unknown): boolean {
  if (!isText(value) || path.win32.isAbsolute(value)) return false
  const segments = value.split(/[\\/]/).filter(segment => segment !== '' && segment !== '.')
  return segments.length > 0 && !segments.includes('..')
}

function oneOf(values: readonly string[]): OptionRule {
  return { accepts: `one of ${values.join(', ')}`, test: value => values.includes(value as string) }
}

function globs(example: string): OptionRule {
  return {
    accepts: `an array of globs such as ${example}, none starting with !`,
    test: value =>
      Array.isArray(value) && value.every(glob => isText(glob) && !/^!(?!\()/.test(glob)),
  }
}

const FLAG: OptionRule = { accepts: 'true or false', test: value => typeof value === 'boolean' }
const FOLDER: OptionRule = {
  accepts: 'the path of a folder, relative to the project',
  test: isText,
}

export const OPTION_RULES: Record<keyof Options, OptionRule> = {
  root: FOLDER,
  prefix: {
    accepts: `text such as '@', '#' or '', with no space, quote or any of ! ? * : \\ and no . or / at its start`,
    test: value => typeof value === 'string' && !/^[./]|[\s!?*:\\'"`]/.test(value),
  },
  case: oneOf(CASES),
  ignore: globs(`['legacy', '**/*.old.vue']`),
  components: {
    accepts: `an array of folders under root such as ['components'], ['*'] for all, or [] for none`,
    test: value => Array.isArray(value) && value.every(isSubfolder),
  },
  alias: {
    accepts:
      'an object whose keys contain no * and whose values are absolute paths, ./ paths or package names',
    test: value =>
      isRecord(value) &&
      Object.entries(value).every(([name, target]) => /^[^*]+$/.test(name) && isText(target)),
  },
  keep: globs(`['blocks', 'workers/*.js']`),
  sync: FLAG,
  scaffold: {
    accepts: 'an object with any of type, style, layout, test and templates',
    test: isRecord,
  },
}

export const SCAFFOLD_RULES: Record<keyof ScaffoldOptions, OptionRule> = {
  type: oneOf(COMPONENT_TYPES),
  style: oneOf(STYLES),
  layout: oneOf(LAYOUTS),
  test: FLAG,
  templates: FOLDER,
}
