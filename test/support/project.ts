import fs from 'node:fs'
import net from 'node:net'
import path from 'node:path'
import { expect, onTestFinished } from 'vitest'
import { Folder } from './folder'
import type { Files } from './folder'
import { HOSTS_DIR, PACKAGE } from './places'
import { launch, ok, run, until } from './process'

export const CLI5 = { name: 'cli5', vue: 3, webpack: 5 }
export const CLI4 = { name: 'cli4', vue: 2, webpack: 4 }
export const TOOLS = { name: 'tools', vue: 3, webpack: 5 }
export const HOSTS = [CLI5, CLI4]
export type Host = typeof CLI5

export function freePort() {
  return new Promise<number>(resolve => {
    const server = net.createServer().listen(0, '127.0.0.1', () => {
      const { port } = server.address() as net.AddressInfo
      server.close(() => resolve(port))
    })
  })
}

export const sfc = (text: string) => `<template><p>${text}</p></template>\n`

/** A vue.config.js. `code` is more of its object. */
export const vueConfig = (autoAlias: object = {}, code = '') =>
  `const path = require('path')\nmodule.exports = {\n  pluginOptions: { autoAlias: ${JSON.stringify(autoAlias)} },\n  ${code}\n}\n`

/** An app under one of the hosts, whose packages it finds one level up, as in a workspace. */
export class Project extends Folder {
  /** `packages` are declared besides the service, Vue and this plugin. */
  constructor(
    readonly host: Host,
    files: Files = {},
    { packages = [] as string[], name = 'app', manifest = {}, parent = 'projects' } = {},
  ) {
    const projects = path.join(HOSTS_DIR, host.name, parent)
    fs.mkdirSync(projects, { recursive: true })
    super(path.join(fs.mkdtempSync(projects + path.sep), name))
    this.write({
      'package.json': {
        name: 'app',
        private: true,
        scripts: { build: 'vue-cli-service build' },
        dependencies: { vue: `^${host.vue}.0.0` },
        // Sorted, or `vue invoke` takes its own sorting for a change and runs an install.
        devDependencies: Object.fromEntries(
          ['@vue/cli-service', PACKAGE, ...packages]
            .sort()
            .map(id => [id, id === PACKAGE ? '^2.0.0' : '*']),
        ),
        browserslist: ['chrome 79'],
        ...manifest,
      },
      'public/index.html': '<!DOCTYPE html><html><body><div id="app"></div></body></html>\n',
      ...files,
    })
  }

  hostFile(name: string) {
    return path.join(HOSTS_DIR, this.host.name, 'node_modules', name)
  }

  get serviceBin() {
    return this.hostFile('@vue/cli-service/bin/vue-cli-service.js')
  }

  /** Keeps `vue` out of the home folder, and from asking the registry for its newest version. */
  get vueEnv() {
    const settings = this.path('../vuerc')
    fs.writeFileSync(
      settings,
      JSON.stringify({
        useTaobaoRegistry: false,
        packageManager: 'npm',
        latestVersion: '1.0.0',
        lastChecked: Date.now(),
      }),
    )
    return { VUE_CLI_CONFIG_PATH: settings, VUE_CLI_UI_DB_PATH: this.path('../ui-db') }
  }

  node(...args: string[]) {
    return run(process.execPath, args, this.dir)
  }

  service(...args: string[]) {
    return this.node(this.serviceBin, ...args)
  }

  vue(...args: string[]) {
    return run(
      process.execPath,
      [this.hostFile('@vue/cli/bin/vue.js'), ...args],
      this.dir,
      this.vueEnv,
    )
  }

  tryBuild(...args: string[]) {
    return this.service('build', '--mode', 'development', ...args)
  }

  /** The text of all that a successful build emits. */
  async build(...args: string[]) {
    await ok(this.tryBuild(...args))
    return this.emitted()
  }

  emitted() {
    return Object.values(this.snapshot('dist')).join('\n')
  }

  /** A server that ends with the test. */
  async serve(...nodeArgs: string[]) {
    const server = await this.serveShared(...nodeArgs)
    onTestFinished(server.stop)
    return server
  }

  /** A server that several tests share. The caller stops it. */
  async serveShared(...nodeArgs: string[]) {
    const port = await freePort()
    const server = launch(
      [...nodeArgs, this.serviceBin, 'serve', '--host', '127.0.0.1', '--port', String(port)],
      this.dir,
    )
    const url = `http://127.0.0.1:${port}`
    const builds = () =>
      server.output.match(/Compiled successfully|Compiled with|Failed to compile/g) ?? []
    await until(() => expect(builds(), server.output).not.toHaveLength(0)).catch(async error => {
      await server.stop()
      throw error
    })
    return Object.assign(server, {
      url,
      builds,
      bundle: async () => (await fetch(`${url}/js/app.js`)).text(),
    })
  }
}

export type Server = Awaited<ReturnType<Project['serve']>>
