import { findPackage } from '../base/manifest'
import type { Host } from '../project/host'
import type { Conventions } from './conventions'
import { reservedMeaningOf } from './name'
import type { Order } from './order'

export type Runner = 'jest' | 'mocha' | 'vitest'

const RUNNER_PACKAGES: [string, Runner][] = [
  ['@vue/cli-plugin-unit-jest', 'jest'],
  ['@vue/cli-plugin-unit-mocha', 'mocha'],
  ['vitest', 'vitest'],
  ['jest', 'jest'],
  ['mocha', 'mocha'],
]
/** Each inner list is a choice: one of its packages will do. */
const STYLE_PACKAGES: Record<string, string[][] | undefined> = {
  scss: [['sass', 'node-sass', 'sass-embedded'], ['sass-loader']],
  sass: [['sass', 'node-sass', 'sass-embedded'], ['sass-loader']],
  less: [['less'], ['less-loader']],
  stylus: [['stylus'], ['stylus-loader']],
}

export function runnerOf({ packages }: Conventions): Runner | undefined {
  return RUNNER_PACKAGES.find(([name]) => packages.has(name))?.[1]
}

/** What will keep the new files from building or running, though they can be written. */
export function adviseOn(order: Order, conventions: Conventions, host: Host): string[] {
  const { name, type, style, test } = order
  const isInstalled = (packageName: string): boolean =>
    findPackage(host.projectDir, packageName) !== undefined
  const lacksPlugin = (plugin: string): boolean =>
    !conventions.packages.has(`@vue/cli-plugin-${plugin}`)
  const missing = (STYLE_PACKAGES[style] ?? [])
    .filter(choice => !choice.some(isInstalled))
    .map(([first]) => first)
    .join(' ')
  const runner = runnerOf(conventions)
  const reserved = order.kind === 'component' && reservedMeaningOf(name)
  return [
    missing &&
      `${style} needs packages that are not installed: ${host.installCommand()} ${missing}`,
    type !== 'sfc' &&
      lacksPlugin('babel') &&
      `${type} needs @vue/cli-plugin-babel, which is not installed: vue add babel`,
    type === 'tsx' &&
      lacksPlugin('typescript') &&
      'tsx needs @vue/cli-plugin-typescript, which is not installed: vue add typescript',
    test && !runner && 'The spec is written for Jest, which is not installed: vue add unit-jest',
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
