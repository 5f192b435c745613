import fs from 'node:fs'
import path from 'node:path'
import { entriesOf } from '../../base/paths'
import { isRecord, valueAt } from '../../base/records'

/**
 * The environment variables that a script sets for a command. Files are only named here, as they
 * may hold secrets.
 */
export interface Variables {
  values: Record<string, string>
  files: VariableFile[]
}

export interface VariableFile {
  /** Relative to the project. */
  name: string
  /** The key in an rc file of env-cmd. */
  section?: string
  /** Whether the file overrides variables that are already set. */
  overrides: boolean
}

export const NO_VARIABLES: Variables = { values: {}, files: [] }

/** Variables that control Node or the tools, and that no config depends on. */
const NOT_FOR_THE_CONFIG = /^(NODE_OPTIONS|npm_config_\w+|CI|DEBUG|FORCE_COLOR)$/
const MODE_FILE = /^\.env\.([\w.-]+?)(\.local)?$/
const NO_MODE = /^(local|test)$|(^|\.)(example|sample|template|dist|defaults|bak|[cm]?[jt]s|json)$/

export function forTheConfig(values: Record<string, string>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(values).filter(([name]) => !NOT_FOR_THE_CONFIG.test(name)),
  )
}

/** Words such as `A=1` and `.env.staging`, for the name of a mode. */
export function describeVariables({ values, files }: Variables): string[] {
  return [
    ...Object.entries(values).map(([name, value]) => `${name}=${value}`),
    ...files.map(({ name, section }) => (section ? `${section} of ${name}` : name)),
  ]
}

export function readVariables(
  projectDir: string,
  { values, files }: Variables,
): Record<string, string> {
  return files.reduce((set, file) => {
    const read = forTheConfig(readFile(projectDir, file))
    return file.overrides ? { ...set, ...read } : { ...read, ...set }
  }, values)
}

function readFile(projectDir: string, { name, section }: VariableFile): Record<string, string> {
  const file = path.resolve(projectDir, name)
  try {
    const text = fs.readFileSync(fs.existsSync(file) ? file : `${file}.json`, 'utf8')
    if (!section && !text.trimStart().startsWith('{')) return loadDotenv().parse(text)
    const data = valueAt(JSON.parse(text.trimStart()), section ? [section] : [])
    const entries = isRecord(data) ? Object.entries(data) : []
    return Object.fromEntries(entries.map(([key, value]) => [key, String(value)]))
  } catch {
    // The file may be missing, since such a file is often not committed.
    return {}
  }
}

/**
 * The modes that have a `.env.<mode>` file, except the `known` ones. CI can build such a mode with
 * no script.
 */
export function modesWithEnvFile(folder: string, known: { mode: string }[] = []): string[] {
  const modes = entriesOf(folder).flatMap(entry =>
    entry.isDirectory() ? [] : (MODE_FILE.exec(entry.name)?.[1] ?? []),
  )
  return [...new Set(modes)].filter(
    mode => !NO_MODE.test(mode) && !known.some(run => run.mode === mode),
  )
}

function loadDotenv(): typeof import('dotenv') {
  return require('dotenv')
}
