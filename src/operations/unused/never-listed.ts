import path from 'node:path'
import { isBelow, relativePath } from '../../base/paths'
import { GENERATED_FILE } from '../../editor-files/generated-file'
import { isTsConfig } from '../../editor-files/tsconfig'
import type { Graph } from '../../project/graph/graph'
import { isDocument } from '../../syntax/file-kinds'
import { isDeclarationFile, isSource } from '../../syntax/find/in-file'

/** Tools find these by their name, beside the files that they apply to. */
const CONFIG = /^(package\.json|.*\.config\.[cm]?[jt]s)$/

const OTHER_CONFIG = /^(svgo|.*\bconfig)\.(ya?ml|toml)$/
/** The code and the templates of a server, where the root holds those too. */
const OF_A_SERVER =
  /\.(php|twig|erb|haml|slim|rb|py|go|java|jsp|cs|cshtml|razor|exs?|heex|rs|liquid|j2|jinja2?)$/

export function isNeverListed({ table, builds, projectDir }: Graph, file: string): boolean {
  const name = path.basename(file)
  const isHidden = relativePath(table.rootDir, file)
    .split('/')
    .some(part => part.startsWith('.'))
  return (
    isHidden ||
    isDeclarationFile(file) ||
    name.startsWith(GENERATED_FILE) ||
    isDocument(name) ||
    name.endsWith('.mdx') ||
    isTsConfig(name) ||
    [CONFIG, OTHER_CONFIG, OF_A_SERVER].some(pattern => pattern.test(name)) ||
    (path.dirname(file) === projectDir && !isSource(file)) ||
    builds.some(({ places }) => isBelow(places.publicDir, file))
  )
}
