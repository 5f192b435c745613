import path from 'node:path'
import type { AliasTable } from '../aliases/alias'
import { atFolderOf } from '../aliases/spell'
import { relativeRequest } from '../base/paths'
import { readTextFile } from '../base/text-file'
import { TsConfig } from './tsconfig'

/**
 * A jsconfig.json for a project that has no config. It also knows `@/`, wherever webpack points
 * that.
 */
export function newJsConfig(table: AliasTable): TsConfig {
  const { projectDir } = table.settings
  const at = atFolderOf(table) ?? path.join(projectDir, 'src')
  // Only this "module" gives Node's lookup in TypeScript 4.1 to 6: version 6 deprecates
  // "moduleResolution": "node" and "baseUrl", and 4 knows no successor.
  const text = `{
  "compilerOptions": {
    "target": "esnext",
    "module": "commonjs",
    "jsx": "preserve",
    "paths": {
      "@/*": [${JSON.stringify(relativeRequest(projectDir, path.join(at, '*')))}]
    }
  },
  "exclude": ["node_modules", "dist"]
}
`
  const file = readTextFile(path.join(projectDir, 'jsconfig.json'))
  return new TsConfig(file, table.settings, new Map([[file.path, text]]))
}
