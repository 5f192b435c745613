import v8 from 'node:v8'
import { packagesOf } from '../base/manifest'
import { textsAfter, type FileChange, type PlannedTexts } from '../base/text-file'
import type { Package, Workspace } from '../base/workspace'
import { buildGraph, type GraphSetup } from './graph/build'
import { allImplicitImports, type ImplicitImport } from './graph/plugin-results'
import { ProjectFiles } from './graph/project-files'
import { detectRoot } from './graph/root'
import type { Resolver } from './lookup/resolver'
import { Mentions } from './mentions/mentions'
import type { Project } from './project'
import type { ActiveReader } from './reader'
import { Readers } from './readers'
import { Repository } from './repository/search'
import { SourceCache } from './source-cache'
import type { ReaderSetup, Tool, ToolReport } from './tool'
import { isEnabled } from './tool-data'
import { versionControlOf } from './version-control'
import { shareLookups } from './workspace/lookups'
import { openSiblings } from './workspace/open'

const MANY_FILES = 10_000

/** A project with its import graph and its mentions, before any change is planned. */
export interface ParsedProject extends Project, Omit<ReaderSetup, 'planned' | 'earlier'> {
  /** The tools that are on for this app. */
  enabledTools: Tool[]
  toolReports: (ToolReport & { tool: Tool })[]
  /** The imports that plugins add: those that the bundlers reported, and those that tools guess. */
  implicitImports: ImplicitImport[]
  repository: Repository
  siblings: ParsedProject[]
}

/** A parsed project with its readers. The operations work from this. */
export interface Analysis extends ParsedProject {
  readers: Readers
}

/** `sync` holds the changes that the command will make to the editor files. */
export async function analyzeProject(project: Project, sync: FileChange[] = []): Promise<Analysis> {
  return analysisOf(await parseProject(project), textsAfter(sync))
}

/**
 * Builds the graph. In a workspace this also reads the `concerned` packages, and every package that
 * may import one of them.
 */
export async function parseProject(
  project: Project,
  concerned?: Package[],
): Promise<ParsedProject> {
  const projects = [project, ...(await openSiblings(project, concerned))]
  const { workspace } = project.host
  const lists = projects.map(one =>
    listProject({ ...one, leavesOut: project.leavesOut }, workspace),
  )
  const listed = lists.flatMap(({ all }) => all)
  if (listed.length > MANY_FILES) collectGarbageSooner()
  for (const files of lists) files.neighbours = lists.filter(other => other !== files)

  const repository = new Repository(
    versionControlOf(project),
    projects.map(({ projectDir }) => projectDir),
    { folder: workspace?.top ?? project.projectDir, files: listed },
  )
  const shared = {
    shownFrom: project.projectDir,
    sourceCache: project.sourceCache ?? new SourceCache(),
  }
  const parsedProjects: ParsedProject[] = []
  // The apps are read one by one, since their tools take much memory. While an app waits for its
  // tools, the packages with no bundler are read.
  const readInTurn = async (isPlain: boolean): Promise<void> => {
    for (const [index, one] of projects.entries()) {
      if (Boolean(one.build.isPlain) !== isPlain) continue
      const files = lists[index] as ProjectFiles
      parsedProjects[index] = await parsePackage(one, { ...shared, files }, repository)
    }
  }
  await Promise.all([readInTurn(false), readInTurn(true)])
  for (const parsed of parsedProjects)
    parsed.siblings = parsedProjects.filter(other => other !== parsed)
  shareLookups(parsedProjects)
  const { shell } = project.host
  if (shell.firstReading?.onlyReads) shell.pool.releaseAll()
  else shell.endReading()
  return parsedProjects[0] as ParsedProject
}

/** By default V8 lets its heap grow to four times what is in use. */
function collectGarbageSooner(): void {
  v8.setFlagsFromString('--heap-growing-percent=50')
}

async function parsePackage(
  project: Project,
  setup: Pick<GraphSetup, 'files' | 'shownFrom' | 'sourceCache'>,
  repository: Repository,
): Promise<ParsedProject> {
  const { host, build, thread } = project
  const packages = new Set(packagesOf(host.projectDir))
  const enabledTools = project.tools.filter(tool => isEnabled(tool, packages, setup.files.folders))
  // The tools are asked now, and answer while the files are read.
  const asking = Promise.all(
    enabledTools.flatMap(tool => tool.ask?.(host).then(report => ({ ...report, tool })) ?? []),
  )
  const otherTools = Promise.all([host.loadOtherModes(), asking]).then(([modes, reports]) => {
    const reported = reports.flatMap(({ resolvers }) => resolvers)
    const pluginClients = reports.flatMap(({ name, pluginClient }) =>
      pluginClient ? { name, pluginClient } : [],
    )
    return { modes, resolvers: [...resolversOf(project), ...reported], pluginClients }
  })
  const graph = await buildGraph({ ...setup, build, otherTools, thread })
  detectRoot(graph, host, repository.ignored)

  const mentions = new Mentions(graph, host.configFile, await asking, repository)
  const implicitImports = [
    ...allImplicitImports(graph.pluginResults),
    ...enabledTools.flatMap(tool => tool.guessImplicitImports?.({ graph, mentions }) ?? []),
  ]
  return {
    ...project,
    graph,
    mentions,
    repository,
    implicitImports,
    packages,
    enabledTools,
    toolReports: await asking,
    siblings: [],
  }
}

export function analysisOf(parsed: ParsedProject, planned: PlannedTexts): Analysis {
  const earlier: ActiveReader[] = []
  const setup = { ...parsed, planned, earlier }
  for (const tool of parsed.enabledTools) {
    const readers = [tool, parsed.toolReports.find(report => report.tool === tool)].flatMap(
      part => part?.readers?.(setup) ?? [],
    )
    for (const reader of readers)
      earlier.push({
        ...reader,
        reached: parsed.graph.reach(reader.entries, reader.passes ?? reader.reads),
      })
  }
  return { ...parsed, readers: new Readers(earlier) }
}

export function listProject(
  { table, build, tools, leavesOut }: Pick<Project, 'table' | 'build' | 'tools' | 'leavesOut'>,
  workspace?: Workspace,
): ProjectFiles {
  const { projectDir } = table.settings
  return new ProjectFiles(table, {
    outputDir: build.paths.outputDir,
    tools,
    listVersioned: (...asked) => versionControlOf({ tools }).listFiles(projectDir, ...asked),
    leavesOut,
    workspace,
  })
}

/** The resolvers that work without asking their tool. */
export function resolversOf({ tools, build, host }: Project): Resolver[] {
  return tools.flatMap(tool => tool.resolvers?.(build, host) ?? [])
}
