import { nameOfPackage } from '../../base/workspace'
import type { Host, SkippedStep, Step } from '../host'
import type { Project } from '../project'

export type OfPackage<Part> = Part & { projectDir: string; packageName: string | undefined }

/**
 * The steps of the project, then those of its siblings. A sibling's step gets the package's name
 * added.
 */
export async function stepsOfAll<Part extends Step | SkippedStep>(
  project: Project,
  siblings: Project[],
  stepsOf: (host: Host) => Part[] | Promise<Part[]>,
): Promise<OfPackage<Part>[]> {
  const steps: OfPackage<Part>[] = []
  for (const { host } of [project, ...siblings]) {
    const { projectDir, workspace } = host
    const packageName = workspace && nameOfPackage(projectDir, workspace)
    for (const step of await stepsOf(host)) {
      const name = step.run && host !== project.host ? `${step.name} of ${packageName}` : step.name
      steps.push(Object.assign({ projectDir, packageName }, step, { name }))
    }
  }
  return steps
}
