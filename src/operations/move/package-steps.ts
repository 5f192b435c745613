import { compareText } from '../../base/paths'
import { inPhase } from '../../base/phases'
import { textsAfter, type FileChange } from '../../base/text-file'
import { planSyncBeside } from '../../editor-files/background'
import { analysisOf, type Analysis } from '../../project/analysis'
import type { Graph } from '../../project/graph/graph'
import { changeFor, type Edit, type Revision } from '../../project/revision'
import { changeOf, type Change } from '../confirm/change'
import { withGenerated } from '../confirm/generated'
import { NO_PREVIEW, previewChange, type Preview } from '../confirm/preview'
import type { LintMode } from '../lint'
import { chooseRenaming, type ChosenRenaming, type RenameOption } from '../rename/choose'
import type { NewTags } from '../rename/plan'
import { queriesForNewTags } from '../rename/tags'
import { testUnused } from '../unused/report'
import { updateDocuments, type DocumentUpdates } from './documents'
import { findHazards } from './hazards/all'
import type { Hazard } from './hazards/hazard'
import type { PreparedMove } from './prepare'
import { keepFormatted, lintMoved, revisionsOf } from './revisions'
import { updateImports, type ImportUpdates, type ReadCommitted } from './update-imports'

// The steps of a move for one package. Each step is done for all packages before the next.

const CURE_FOR_PLUGINS = "Choose another path or add this one to the plugin's options"

/** A package with the edits that the move needs in its imports and configs. */
export interface PackageEdits extends PreparedMove {
  analysis: Analysis
  sync: FileChange[]
  importUpdates: ImportUpdates
  isUnused(file: string): boolean
  hazardsWith(newTags: NewTags): Hazard[]
}

/** A package with what its bundler's plugins say about those edits. */
export interface PackagePreview extends PackageEdits {
  change: Change
  plugins: Preview
}

/** A package with the names that change along, and the hazards that no edit can fix. */
export interface PackageCheck extends PackageEdits {
  renaming: ChosenRenaming
  hazards: Hazard[]
}

export type PackageMove = PackageCheck & PackagePreview

/** The final texts of a package's files. */
export interface PackageRevisions {
  /** The revisions of code and configs, before they were formatted and linted. */
  edited: Revision[]
  changes: FileChange[]
  documents: DocumentUpdates
}

/**
 * Plans the import edits and the sync. A package that neither loses nor gains a file keeps its
 * editor files, unless its config changes.
 */
export async function planEdits(
  { parsed, move, configs }: PreparedMove,
  isConcerned: boolean,
  readCommitted: ReadCommitted,
): Promise<PackageEdits> {
  const configTexts = configs.tsConfigTexts(move)
  const sync =
    isConcerned || configs.edits.size > 0
      ? planSyncBeside(move.resolverContext.table, configTexts)
      : []
  const analysis = analysisOf(parsed, new Map([...configTexts, ...textsAfter(sync)]))
  const importUpdates = await inPhase(
    { name: 'updating the imports', folder: parsed.projectDir },
    onProgress => updateImports(analysis, move, readCommitted, onProgress),
  )
  const isUnused = testUnused(analysis)
  const hazardsWith = await findHazards(analysis, { parsed, move, configs }, isUnused)
  return { parsed, move, configs, analysis, sync, importUpdates, isUnused, hazardsWith }
}

/** The hazards that stand whatever the plugins will say, and whatever the user will answer. */
export async function checkByModel(
  planned: PackageEdits,
  rename: RenameOption,
): Promise<PackageCheck> {
  const { analysis, move, hazardsWith } = planned
  const renaming = await chooseRenaming(analysis, move, NO_PREVIEW, rename !== false)
  const needsPlugins = queriesForNewTags(analysis, move).length > 0
  const hazards = hazardsWith(renaming.newTags).filter(one => !(needsPlugins && one.taggedFile))
  return { ...planned, renaming, hazards }
}

/** Asks the plugins about the change. `edits` and `revisions` are those of all packages. */
export async function askPlugins(
  planned: PackageEdits,
  edits: Map<string, Edit[]>,
  revisions: Revision[],
): Promise<PackagePreview> {
  const { analysis, move, isUnused } = planned
  const change = {
    ...changeOf(analysis.graph, move.resolverContext.table.disk, edits, revisions),
    isUnused,
  }
  return {
    ...planned,
    change,
    plugins: await previewChange(analysis.graph, change, queriesForNewTags(analysis, move)),
  }
}

/** Decides which components are renamed, and finds the hazards that remain. */
export async function checkPackage(
  preview: PackagePreview,
  rename: RenameOption,
): Promise<PackageMove> {
  const { analysis, move, plugins, hazardsWith } = preview
  const renaming = await chooseRenaming(analysis, move, plugins, rename)
  const ofPlugins = plugins.differences(renaming.newTags.newUses)
  const hazards = [
    ...hazardsWith(renaming.newTags),
    ...ofPlugins.map(difference => ({ ...difference, cure: CURE_FOR_PLUGINS })),
  ]
  return { ...preview, renaming, hazards }
}

/** Formats and lints the package's own files, with its own configs. */
export async function finishRevisions(
  { analysis, move, configs, importUpdates, change, plugins }: PackageMove,
  renamed: Map<string, Edit[]>,
  sync: FileChange[],
  options: { docs?: boolean; lint: LintMode },
): Promise<PackageRevisions> {
  const { graph } = analysis
  // An app may rename a tag in a package that was not read for itself.
  const graphs = [graph, ...analysis.siblings.map(other => other.graph)].sort((a, b) =>
    compareText(a.projectDir, b.projectDir),
  )
  const editorOf = (file: string): Graph | undefined =>
    graphs.find(({ files }) => files.has(file)) ?? graphs.find(({ sources }) => sources.has(file))
  const ownRenamed = new Map([...renamed].filter(([file]) => editorOf(file) === graph))
  const edited = revisionsOf(graph, configs, [importUpdates.edits, configs.edits, ownRenamed])
  const withPlugins = withGenerated(graph, change, plugins.generated, edited)
  const documents = updateDocuments(analysis, move, Boolean(options.docs))
  const formatted = await keepFormatted(
    analysis,
    [...withPlugins, ...documents.revisions],
    move.pathAfter,
  )
  const revisions = await lintMoved(analysis, formatted, {
    disk: move.resolverContext.table.disk,
    sync,
    lint: options.lint,
  })
  return { edited, documents, changes: revisions.flatMap(revision => changeFor(graph, revision)) }
}
