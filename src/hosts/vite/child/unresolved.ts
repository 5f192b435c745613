import { isAbsolute } from 'node:path'

interface RenderContext {
  meta: { rolldownVersion?: string }
  getModuleInfo(id: string): { importedIds: string[]; dynamicallyImportedIds: string[] } | null
}

/**
 * Rolldown leaves an unresolved import in the bundle, and Vite fails on it only after the output is
 * made. Our builds end before that, so this plugin fails instead.
 */
export function failOnUnresolved(): object {
  const passedOn: [request: string, importer: string][] = []
  return {
    name: 'auto-alias:unresolved',
    resolveId: {
      order: 'post',
      handler(request: string, importer: string | undefined, { kind }: { kind?: string }): null {
        const isOwnImport =
          importer && !importer.includes('node_modules') && kind !== 'require-call'
        if (isOwnImport) passedOn.push([request, importer])
        return null
      },
    },
    renderStart(this: RenderContext): void {
      // A plugin may only have tried the request, which is then not an import of the module.
      for (const [request, importer] of this.meta.rolldownVersion ? passedOn : []) {
        const { importedIds = [], dynamicallyImportedIds = [] } = this.getModuleInfo(importer) ?? {}
        const isLeft = [...importedIds, ...dynamicallyImportedIds].includes(request)
        if (isLeft && !/^([a-z][a-z+]+:)?\/\/|^data:/.test(request) && !isAbsolute(request))
          throw new Error(`Rolldown failed to resolve import "${request}" from "${importer}".`)
      }
    },
  }
}
