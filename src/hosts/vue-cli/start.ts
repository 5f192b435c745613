import { createRequire } from 'node:module'
import path from 'node:path'
import type { Service } from './service-api'

/** The project's own service, for a process that is no `vue-cli-service`. */
export async function startService(projectDir: string, mode: string): Promise<Service> {
  const ProjectService = createRequire(path.join(projectDir, 'package.json'))(
    '@vue/cli-service',
  ) as new (context: string) => Service
  const service = new ProjectService(projectDir)
  await service.init(mode)
  return service
}
