import { createRequire } from 'node:module'
import path from 'node:path'
import type { Service } from './service-api'

interface SharedUtils {
  loadModule(request: string, from: string): unknown
}

/** The project's own service, for a process that is no `vue-cli-service`. */
export async function startService(projectDir: string, mode: string): Promise<Service> {
  const ProjectService = sharedUtilsOf(projectDir).loadModule(
    '@vue/cli-service',
    projectDir,
  ) as new (context: string) => Service
  const service = new ProjectService(projectDir)
  await service.init(mode)
  return service
}

/** The copy of a package that the service uses, whichever one is at the top. */
export function loadFromService(projectDir: string, name: string): unknown {
  return sharedUtilsOf(projectDir).loadModule(name, path.dirname(serviceManifestOf(projectDir)))
}

/** By way of the service: pnpm and Plug'n'Play give us a peer only where the app declares it. */
function sharedUtilsOf(projectDir: string): SharedUtils {
  return createRequire(serviceManifestOf(projectDir))('@vue/cli-shared-utils')
}

function serviceManifestOf(projectDir: string): string {
  return createRequire(path.join(projectDir, 'package.json')).resolve(
    '@vue/cli-service/package.json',
  )
}
