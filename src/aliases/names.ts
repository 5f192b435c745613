import type { ResolvedOptions } from '../options/options'

const COMPONENT_FILE = /^(.+)\.(vue|jsx|tsx|js|ts)$/
const COMPANION_STEM = /\.(spec|test|stories|story|cy|d)$/

export function couldBeComponent(fileName: string): boolean {
  return COMPONENT_FILE.test(fileName)
}

export function caseFolderName(folder: string, letterCase: ResolvedOptions['case']): string {
  // macOS hands out decomposed names, and people type composed ones.
  const name = folder.normalize('NFC')
  if (letterCase === 'preserve') return name
  return loadCasings()[letterCase](name)
}

export function loadCasings(): typeof import('change-case') {
  return require('change-case')
}

/** Unlike change-case, this keeps acronyms (`UIButton`) and the letters of every script. */
export function toComponentName(text: string): string {
  if (/^[A-Z][A-Za-z0-9]*$/.test(text)) return text
  return text
    .normalize('NFC')
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .map(word => word.replace(/^./u, first => first.toUpperCase()))
    .join('')
}

export interface ComponentFile {
  name: string
  /**
   * Whether it is a `.js` or `.ts` file, which gives way to a real component of the same name
   * beside it.
   */
  isPlainScript: boolean
}

/** Undefined for a file that is not a component. */
export function nameComponentFile(folderName: string, fileName: string): ComponentFile | undefined {
  const [, stem, extension] = COMPONENT_FILE.exec(fileName) ?? []
  if (!stem || COMPANION_STEM.test(stem)) return undefined
  const isIndex = stem === 'index' || stem === 'Index'
  const name = toComponentName(isIndex ? folderName : stem)
  if (extension !== 'js' && extension !== 'ts') return { name, isPlainScript: false }
  return !isIndex && name !== '' && name === toComponentName(folderName)
    ? { name, isPlainScript: true }
    : undefined
}

export const VUE_BUILT_INS = [
  'component',
  'slot',
  'template',
  'transition',
  'transition-group',
  'keep-alive',
  'teleport',
  'suspense',
  'router-view',
  'router-link',
]
