import path from 'node:path'
import { findPackage, isAtLeast } from '../base/manifest'
import { ancestorsOf, isFile } from '../base/paths'
import type { Host } from '../project/host'
import type { ScaffoldChoices } from './choices'
import type { Conventions } from './conventions'
import { reservedMeaningOf } from './name'

export type Runner = 'jest' | 'mocha' | 'vitest'

const RUNNER_PACKAGES: [string, Runner][] = [
  ['@vue/cli-plugin-unit-jest', 'jest'],
  ['@vue/cli-plugin-unit-mocha', 'mocha'],
  ['vitest', 'vitest'],
  ['jest', 'jest'],
  ['mocha', 'mocha'],
]
const SASS = { compilers: ['sass', 'node-sass', 'sass-embedded'], loader: 'sass-loader' }
/** The packages that each style language needs. One of the compilers is enough. */
const STYLE_PACKAGES: Record<string, typeof SASS | undefined> = {
  scss: SASS,
  sass: SASS,
  less: { compilers: ['less'], loader: 'less-loader' },
  stylus: { compilers: ['stylus'], loader: 'stylus-loader' },
}

const INSTALL_COMMANDS = {
  'yarn.lock': 'yarn add --dev',
  'pnpm-lock.yaml': 'pnpm add --save-dev',
  'package-lock.json': 'npm install --save-dev',
}

export function runnerOf({ packages }: Conventions): Runner | undefined {
  return RUNNER_PACKAGES.find(([name]) => packages.has(name))?.[1]
}

/** Warnings about what will keep the new files from building or running. */
export function adviseOn(chosen: ScaffoldChoices, conventions: Conventions, host: Host): string[] {
  const { name, type, style, test } = chosen
  const isInstalled = (packageName: string): boolean =>
    findPackage(host.projectDir, packageName) !== undefined
  const install = installCommandOf(host.projectDir)
  const isVite = Boolean(host.hasOwnProgram)
  const lacksPlugin = (plugin: string): boolean =>
    !isVite && !conventions.packages.has(`@vue/cli-plugin-${plugin}`)
  const { compilers = [], loader } = STYLE_PACKAGES[style] ?? {}
  const missing = [
    ...(compilers.some(isInstalled) ? [] : compilers.slice(0, 1)),
    ...(loader && !isVite && !isInstalled(loader) ? [loader] : []),
  ].join(' ')
  const jsxPlugin =
    isAtLeast(host.projectDir, 'vue', 3) === false
      ? '@vitejs/plugin-vue2-jsx'
      : '@vitejs/plugin-vue-jsx'
  const runner = runnerOf(conventions)
  const reserved = chosen.kind === 'component' && reservedMeaningOf(name)
  return [
    missing && `${style} needs packages that are not installed: ${install} ${missing}`,
    type !== 'sfc' &&
      isVite &&
      !isInstalled(jsxPlugin) &&
      `${type} needs a plugin in the Vite config, which is not installed: ${install} ${jsxPlugin}`,
    type !== 'sfc' &&
      lacksPlugin('babel') &&
      `${type} needs @vue/cli-plugin-babel, which is not installed: vue add babel`,
    type === 'tsx' &&
      lacksPlugin('typescript') &&
      'tsx needs @vue/cli-plugin-typescript, which is not installed: vue add typescript',
    test &&
      !runner &&
      (isVite
        ? `The spec needs a test runner. Vitest runs it with its "globals" option: ${install} vitest`
        : 'The spec is written for Jest, which is not installed: vue add unit-jest'),
    test &&
      runner &&
      !isInstalled('@vue/test-utils') &&
      'The spec needs @vue/test-utils, which is not installed.',
    reserved &&
      `<${name.kebab}> is ${reserved}, which a template may use instead of this component. A name of two words avoids that.`,
  ]
    .filter(advice => typeof advice === 'string')
    .filter(Boolean)
}

/** The install command for the nearest lockfile, which may be that of a workspace. */
function installCommandOf(projectDir: string): string {
  const found = ancestorsOf(projectDir).flatMap(folder =>
    Object.entries(INSTALL_COMMANDS).filter(([lockfile]) => isFile(path.join(folder, lockfile))),
  )
  return found[0]?.[1] ?? INSTALL_COMMANDS['package-lock.json']
}
