import { vite } from '../hosts/vite/tool'
import type { Tool } from '../project/tool'
import { autoImport } from './auto-import/index'
import { babel } from './babel/index'
import { bundler } from './bundler/index'
import { conventions } from './conventions/index'
import { docSites } from './doc-sites/index'
import { electron } from './electron/index'
import { eslint } from './eslint/index'
import { externals } from './externals/index'
import { fileLists } from './file-lists/index'
import { foundByName } from './found-by-name/index'
import { git } from './git/index'
import { jest } from './jest/index'
import { keep } from './keep/index'
import { lintStaged } from './lint-staged/index'
import { mocha } from './mocha/index'
import { node } from './node/index'
import { otherBundlers } from './other-bundlers'
import { oxlint } from './oxlint/index'
import { pluginOptions } from './plugin-options/index'
import { postcss } from './postcss/index'
import { prettier } from './prettier/index'
import { repository } from './repository'
import { sass } from './sass/index'
import { storybook } from './storybook/index'
import { stylelint } from './stylelint/index'
import { stylus } from './stylus/index'
import { suppressions } from './suppressions/index'
import { tailwind } from './tailwind/index'
import { typeScript } from './typescript/index'
import { unknownTools } from './unknown/index'
import { vitest } from './vitest/index'
import { vue } from './vue/index'
import { vueCompiler } from './vue-compiler/index'
import { workspace } from './workspace/index'

/** Every tool that we know. The first tool that claims a file wins. */
export const TOOLS: Tool[] = [
  node,
  electron,
  bundler,
  keep,
  workspace,
  repository,
  otherBundlers,
  vite,
  autoImport,
  mocha,
  vitest,
  jest,
  vueCompiler,
  typeScript,
  sass,
  stylus,
  postcss,
  tailwind,
  externals,
  storybook,
  docSites,
  conventions,
  pluginOptions,
  vue,
  foundByName,
  git,
  prettier,
  eslint,
  oxlint,
  suppressions,
  stylelint,
  lintStaged,
  babel,
  fileLists,
  // Comes last, since it takes the scripts that no other tool has claimed.
  unknownTools,
]
