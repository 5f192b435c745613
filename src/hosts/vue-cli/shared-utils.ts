import { createRequire } from 'node:module'
import path from 'node:path'
import type { Service } from './service-api'

interface SharedUtils {
  loadModule(request: string, from: string): unknown
}

/** Starts the project's own service, in a process that is not a `vue-cli-service`. */
export async function startService(projectDir: string, mode: string): Promise<Service> {
  const ProjectService = sharedUtilsOf(projectDir).loadModule(
    '@vue/cli-service',
    projectDir,
  ) as new (context: string) => Service
  const service = new ProjectService(projectDir)
  await service.init(mode)
  return service
}

/** Loads the copy of a package that the service uses, whichever version is hoisted. */
export function loadFromService(projectDir: string, name: string): unknown {
  return sharedUtilsOf(projectDir).loadModule(name, path.dirname(serviceManifestOf(projectDir)))
}

/**
 * Loaded through the service, since pnpm and Plug'n'Play give us a peer only if the app declares
 * it.
 */
function sharedUtilsOf(projectDir: string): SharedUtils {
  return createRequire(serviceManifestOf(projectDir))('@vue/cli-shared-utils')
}

function serviceManifestOf(projectDir: string): string {
  return createRequire(path.join(projectDir, 'package.json')).resolve(
    '@vue/cli-service/package.json',
  )
}
