import { explainFailure } from '../aliases/explain'
import { splitRequest } from '../aliases/request'
import { AutoAliasError } from '../base/errors'
import { isFolder, isRelativeRequest, relativePath } from '../base/paths'
import type { Host } from '../host/types'
import { loadContext } from './context'
import { parseFlags } from './flags'

export async function runWhich(host: Host, rawArgs: string[]): Promise<void> {
  const [request] = parseFlags(rawArgs, {}, 1).words
  if (!request)
    throw new AutoAliasError(
      'Name a request, as in: vue-cli-service alias which @components:HelloWorld',
    )
  const { projectDir, build, table } = loadContext(host)
  const { resource } = splitRequest(request)
  const resolver = build.createResolver(table)
  const from = isRelativeRequest(resource) || !isFolder(table.rootDir) ? projectDir : table.rootDir
  const found =
    (await resolver.lookUp('module', from, resource)) ??
    (await resolver.lookUp('folder', from, resource))
  if (!found)
    throw new AutoAliasError(
      `Cannot resolve '${request}'. ${explainFailure(table, resource) ?? 'It is no alias, file or installed package. "vue-cli-service alias list" shows the aliases.'}`,
    )
  console.log(relativePath(projectDir, found))
}
