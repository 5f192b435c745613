import type { AliasTable } from '../../../aliases/alias'
import { explainFailure } from '../../../aliases/explain'
import { splitRequest } from '../../../aliases/request'
import { AutoAliasError } from '../../../base/errors'
import type { Compilation, CompilationError } from './webpack-api'

const FAILED_REQUEST = /Can't resolve '(.+?)' in '|Reading from "(.+?)" is not handled by plugins/

/**
 * Replaces webpack's errors about our aliases, rather than adding to them: Vue CLI hides the text
 * of a "module not found" error and advises to `npm install` the alias, which would fetch a
 * stranger's package.
 */
export function explainErrors(compilation: Compilation, table: AliasTable): void {
  const explanations = new Map<string, string | undefined>()
  const explain = (error: CompilationError): CompilationError => {
    const [, unresolved, unhandled] = FAILED_REQUEST.exec(error.message ?? '') ?? []
    const request = unresolved ?? unhandled
    if (!request) return error
    if (!explanations.has(request))
      explanations.set(request, explainFailure(table, splitRequest(request).resource))
    const explanation = explanations.get(request)
    if (!explanation) return error
    // For a URI, the failed module is the URI itself. The user needs the file that imports it.
    const module = unhandled ? compilation.moduleGraph?.getIssuer(error.module) : error.module
    return Object.assign(new AutoAliasError(`Cannot resolve '${request}'. ${explanation}`), {
      module,
      loc: error.loc,
    })
  }
  for (const problems of [compilation.errors, compilation.warnings]) {
    problems.forEach((problem, index) => (problems[index] = explain(problem)))
  }
}
