import path from 'node:path'
import ts from 'typescript'

/**
 * A Rollup plugin that compiles each file alone, for the source and for rollup.config.ts. Rollup's
 * own plugin would read and check the whole program for each, which `npm run typecheck` does.
 * @returns {import('rollup').Plugin}
 */
export default function transpile() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile)
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, '.')
  return {
    name: 'transpile',
    resolveId(request, importer) {
      if (!importer || !request.startsWith('.')) return null
      const { resolvedModule } = ts.resolveModuleName(request, importer, options, ts.sys)
      // TypeScript writes `/` on Windows too, and Rollup would take that for another module.
      return resolvedModule && path.normalize(resolvedModule.resolvedFileName)
    },
    transform(code, fileName) {
      const { outputText, diagnostics } = ts.transpileModule(code, {
        fileName,
        compilerOptions: options,
        reportDiagnostics: true,
      })
      const [fault] = diagnostics
      if (fault) this.error(ts.flattenDiagnosticMessageText(fault.messageText, '\n'), fault.start)
      return outputText
    },
  }
}
