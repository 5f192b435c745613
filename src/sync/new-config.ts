import path from 'node:path'
import { atFolderOf } from '../aliases/spell'
import type { AliasTable } from '../aliases/types'
import { relativePath } from '../base/paths'
import { readTextFile } from '../edit/text-file'
import { TsConfig } from './tsconfig'

/**
 * A jsconfig.json for a project that has no config. It also knows `@/`, wherever webpack points
 * that.
 */
export function newJsConfig(table: AliasTable): TsConfig {
  const { projectDir } = table.settings
  const at = atFolderOf(table) ?? path.join(projectDir, 'src')
  const text = `{
  "compilerOptions": {
    "target": "esnext",
    "module": "esnext",
    "moduleResolution": "node",
    "jsx": "preserve",
    "baseUrl": ".",
    "paths": {
      "@/*": [${JSON.stringify(relativePath(projectDir, path.join(at, '*')))}]
    }
  },
  "exclude": ["node_modules", "dist"]
}
`
  const file = readTextFile(path.join(projectDir, 'jsconfig.json'))
  return new TsConfig(file, projectDir, new Map([[file.path, text]]))
}
