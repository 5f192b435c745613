import path from 'node:path'
import { ancestorsOf, isBelow, isInside } from '../../base/paths'
import { keyIn } from '../../project/mentions/patterns'
import { pathReader, type FileAtPath, type Reader } from '../../project/reader'
import type { ReaderSetup, Tool } from '../../project/tool'
import { isDocument } from '../../syntax/file-kinds'
import { isScript, isStyle } from '../../syntax/find/in-file'

/** Configs that apply to the files of their folder, at any depth. */
const FOR_ITS_FOLDER =
  /^(package\.json|[jt]sconfig\.json|\.(\w+rc(\.\w+)?|gitignore|gitattributes|editorconfig)|postcss\.config\.\w+)$/
/** Configs that count only in the project's own folder. */
const FOR_THE_PROJECT =
  /^(\.env(\..*)?|\.\w+ignore|\.gitmodules|[\w-]+\.conf(ig)?\.\w+|cypress\.json|browserslist)$|[.-]lock(b|\.json|\.yaml)?$/
/** The nearest config of each kind decides how a script or a style is compiled. */
const COMPILING: [configs: RegExp, applies: (file: string) => boolean][] = [
  [/^(\.babelrc(\.\w+)?|package\.json)$/, isScript],
  [/^(\.postcssrc(\.\w+)?|postcss\.config\.\w+)$/, isStyle],
]

/** The files that tools find by their path alone: configs, and the files that are served. */
export const foundByName: Tool = { readers: foundByNameReaders }

function foundByNameReaders({ graph, mentions }: ReaderSetup): Reader[] {
  const { projectDir, build } = graph
  const inScripts = new Set(mentions.filesNamedIn(path.join(projectDir, 'package.json')))

  const asConfig = ({ file, fsPath, originOf }: FileAtPath): string | undefined => {
    const [folder, name] = [path.dirname(fsPath), path.basename(fsPath)]
    // A config that a script names is found by that path, not by its name. The path is reported as
    // a doubt.
    if (inScripts.has(file) && !FOR_ITS_FOLDER.test(name)) return undefined
    if (!FOR_ITS_FOLDER.test(name) && !(folder === projectDir && FOR_THE_PROJECT.test(name)))
      return undefined
    const [kind] = name.split(/\.(?:[cm]?[jt]s|json|ya?ml)$/)
    return `found as the ${kind} of ${folder === projectDir ? 'the project' : graph.nameOf(originOf(folder))}`
  }

  const nestedNames = new Set(
    graph.files.all
      .filter(file => path.dirname(file) !== projectDir)
      .map(file => path.basename(file))
      .filter(name => FOR_ITS_FOLDER.test(name)),
  )
  const underConfig = ({ fsPath, disk, originOf }: FileAtPath): string | undefined => {
    const folders = ancestorsOf(path.dirname(fsPath)).filter(folder => isBelow(projectDir, folder))
    const kinds = COMPILING.filter(([, applies]) => applies(fsPath) || fsPath.endsWith('.vue'))
    const names = [...nestedNames].filter(name => kinds.some(([pattern]) => pattern.test(name)))
    const config = folders
      .flatMap(folder => names.map(name => path.join(folder, name)))
      .find(other => disk.isFile(other))
    return config && `compiled under ${graph.nameOf(originOf(config))}`
  }

  const asServed = ({ fsPath, disk }: FileAtPath): string | undefined => {
    const publicDir = disk.redirects.inBuild(build.paths.publicDir)
    const isServed =
      isInside(publicDir, fsPath) &&
      !isDocument(fsPath) &&
      !path.basename(fsPath).startsWith('.git')
    return isServed ? `served as /${keyIn(publicDir, fsPath)}` : undefined
  }

  return [asConfig, underConfig, asServed].map(classify => pathReader('the project', classify))
}
