import { explainFailure } from '../aliases/explain'
import { splitRequest } from '../aliases/request'
import { programCommand } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import { isFolder, isRelativeRequest, relativePath } from '../base/paths'
import type { CommandCall } from './command'

export async function runWhich({ host, words: [request] }: CommandCall): Promise<void> {
  if (!request)
    throw new AutoAliasError(
      `Name an import, as in: ${programCommand('which @components:HelloWorld')}`,
    )
  const { projectDir } = host
  const { bundler, table } = await host.loadBuild()
  const { resource } = splitRequest(request)
  const resolver = bundler.createResolver(table)
  const from = isRelativeRequest(resource) || !isFolder(table.rootDir) ? projectDir : table.rootDir
  const found =
    (await resolver.lookUp('module', from, resource)) ??
    (await resolver.lookUp('folder', from, resource))
  const unknown = `It is not an alias, a file or an installed package. "${programCommand('list')}" shows the aliases.`
  if (!found)
    throw new AutoAliasError(
      `Cannot resolve '${request}'. ${explainFailure(table, resource) ?? unknown}`,
    )
  console.log(relativePath(projectDir, found))
}
