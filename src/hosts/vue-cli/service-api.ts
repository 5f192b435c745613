import type ChainConfig from 'webpack-chain'
import type { WebpackConfig } from './webpack/webpack-api'

// The parts of Vue CLI that we use. Its own types leave out the service and differ between 4.5 and
// 5.

export interface ProjectOptions {
  pluginOptions?: unknown
  pages?: Record<string, unknown>
  indexPath?: string
}

export interface Service {
  context: string
  mode?: string
  projectOptions: ProjectOptions
  commands: Record<string, { fn: (...args: unknown[]) => unknown } | undefined>
  webpackRawConfigFns: unknown[]
  init(mode?: string): Promise<void> | undefined
  resolveWebpackConfig(): WebpackConfig
}

export interface ServiceApi {
  /** The name under which this package is installed. */
  id: string
  service: Service
  chainWebpack(change: (config: ChainConfig) => void): void
  configureWebpack(change: (config: WebpackConfig) => void): void
  registerCommand(
    name: string,
    help: { description: string; usage: string; options: Record<string, string> },
    run: (args: unknown, rawArgs: string[]) => Promise<void>,
  ): void
}
