import path from 'node:path'
import { requestByFolder } from '../../aliases/specifier-for'
import { programCommand } from '../../base/command-names'
import { AutoAliasError, unlessThrown } from '../../base/errors'
import { findFile } from '../../base/find-file'
import { isFile } from '../../base/paths'
import { readTextFile, type PlannedTexts } from '../../base/text-file'
import { coverageOf } from '../../editor-files/coverage'
import { FALLBACK_KEY } from '../../editor-files/declarations'
import { referencesOf } from '../../editor-files/find-config'
import { GENERATED_FILE, readDeclarations } from '../../editor-files/generated-file'
import { effectiveEntries, targetsOf } from '../../editor-files/path-entries'
import { TsConfig } from '../../editor-files/tsconfig'
import type { Graph } from '../../project/graph/graph'
import { needsPlugin } from '../../project/lookup/address'
import type { Proposal, Reader } from '../../project/reader'
import type { ReaderSetup } from '../../project/tool'
import { isDeclarationFile } from '../../syntax/find/in-file'
import { describeDeclarations, globalsReader, packageTypesReader } from './declaration-files'
import { findCheckedConfigs, patternOfDeclaration, typeCheckFailsOn } from './in-build'

const EXTENSIONS = ['.ts', '.tsx', '.d.ts']

/** A config as it is, and as the command will leave it. */
interface Program {
  today: TsConfig
  planned: TsConfig
}

/** Each tsconfig.json is a separate program, with its own `paths` and its own files. */
export function typeScriptReaders(setup: ReaderSetup): Reader[] {
  const { graph } = setup
  const declarationFiles = [...graph.sources.keys()].filter(isDeclarationFile)
  const programs = findPrograms(setup)
  const checked = findCheckedConfigs(setup)
  return [
    ...programs.map(program => ({
      ...programReader(setup, program),
      failsBuild: typeCheckFailsOn(graph, checked, program.today),
    })),
    ...programs.map(program => byDisk(graph, program, config => globalsReader(graph, config))),
    ...programs.map(program => byDisk(graph, program, config => packageTypesReader(graph, config))),
    ambientReader(graph),
    {
      name: 'a declaration file',
      role: 'test',
      entries: declarationFiles,
      classify: located => describeDeclarations(graph, located),
    },
  ]
}

/**
 * A file's current path is classified by today's config, and its new path by the planned config.
 */
function byDisk(
  graph: Graph,
  { today, planned }: Program,
  create: (config: TsConfig) => Reader,
): Reader {
  const before = create(today)
  let after: Reader | undefined
  return {
    ...before,
    classify: located =>
      (located.disk === graph.table.disk ? before : (after ??= create(planned))).classify?.(
        located,
      ),
  }
}

function findPrograms({ graph, mentions, planned }: ReaderSetup): Program[] {
  const inScripts = mentions
    .in(path.join(graph.projectDir, 'package.json'))
    .flatMap(({ files, folder }) => (folder ? [] : files))
  const files = new Set([
    ...graph.files.all.filter(file => /^[jt]sconfig\.json$/.test(path.basename(file))),
    ...inScripts.filter(file => /^tsconfig.*\.json$/.test(path.basename(file))),
  ])
  const programs: Program[] = []
  for (const file of files) {
    // TypeScript cannot read a broken config either.
    const read = (texts?: PlannedTexts): TsConfig | undefined =>
      unlessThrown(AutoAliasError, () => TsConfig.read(file, graph.table.settings, texts))
    const today = read()
    if (!today) continue
    for (const reference of referencesOf(today)) files.add(reference)
    // A jsconfig.json without `checkJs` only serves the editor, so it breaks nothing.
    const after = !today.isJsConfig || checksJs(today) ? read(planned) : undefined
    if (after) programs.push({ today, planned: after })
  }
  return programs
}

function checksJs(config: TsConfig): boolean {
  return config.effective('compilerOptions', 'checkJs')?.value === true
}

function programReader(
  { graph, planned }: ReaderSetup,
  { today, planned: config }: Program,
): Reader {
  const { includes } = coverageOf(config)
  const paths = effectiveEntries(config)
  const generated = path.join(graph.table.rootDir, GENERATED_FILE)
  const generatedText =
    planned.get(generated) ?? (isFile(generated) ? readTextFile(generated).text : '')
  const declared = new Set(
    readDeclarations(includes(generated) ? generatedText : '').map(({ name }) => name),
  )
  const isChecked = (language = ''): boolean => language.includes('ts') || checksJs(config)

  const follows = ({
    address: { form, resource, fsPath = '' },
    target,
    table,
  }: Proposal): boolean => {
    if (form === 'relative' || form === 'bare' || !path.isAbsolute(fsPath)) return true
    const isAt = (request: string, expected: string): boolean =>
      targetsOf(paths, request).some(other => other === expected || other === target)
    if (form !== 'component') return declared.has(resource) || isAt(resource, fsPath)
    // The declaration imports the file by its folder alias, or by one of our keys.
    return (
      declared.has(resource) &&
      (isAt(requestByFolder(table, target) ?? '', target) || paths.has(FALLBACK_KEY))
    )
  }

  return {
    name: config.name,
    role: 'validator',
    entries: [...graph.sources.keys()].filter(coverageOf(today).includes),
    reads: ({ kind, syntax, language }) =>
      kind === 'module' && syntax !== 'require' && syntax !== 'mock' && isChecked(language),
    validate(proposal) {
      const { request, address, target } = proposal
      if (address.form === 'component' && request.address.form !== 'component') {
        const typed = findFile(request.address.fsPath ?? '', EXTENSIONS, graph.table.disk)
        const hasOtherTypes =
          typed !== undefined && typed !== request.target && !/\.jsx?$/.test(target)
        if (hasOtherTypes)
          return { reason: 'TypeScript takes its types from another file than the component.' }
      }
      if (follows(proposal)) return undefined
      const missing =
        address.form === 'component' && !includes(generated)
          ? `does not include ${graph.nameOf(generated)}`
          : 'lacks this alias'
      return {
        reason: `${config.name} covers the file and ${missing}.`,
        cure: `Run "${programCommand('sync')}", and have that config share the "paths" and the generated file.`,
        // A stale config is reported once, and not for each import.
        passesCheck:
          address.form !== 'component' || includes(generated) || request.syntax === 'comment',
      }
    },
  }
}

/**
 * `declare module '@/legacy/*'` gives types by the text of a request, so the declaration and its
 * imports change together or not at all.
 */
function ambientReader(graph: Graph): Reader {
  const declarations = graph
    .requests()
    .filter(
      ({ syntax, isAmbient, address }) =>
        syntax === 'declaration' && isAmbient && address.form !== 'bare',
    )
  const patterns = declarations.map(patternOfDeclaration)
  return {
    name: 'TypeScript',
    role: 'validator',
    entries: patterns.length > 0 ? [...graph.sources.keys()] : [],
    reads: ({ kind, text }) => kind === 'module' && patterns.some(pattern => pattern.test(text)),
    validate({ request, address }) {
      const isLeaving = needsPlugin(request.address) && address.form === 'root'
      if (isLeaving || address.form === request.address.form) return undefined
      return { reason: 'A "declare module" gives types to this exact import path.' }
    },
  }
}
