import { nameOfPackage } from '../../base/workspace'
import type { Host, Step } from '../host'
import type { Project } from '../project'

/** The steps of the project, and then those of its siblings, each under the name of its package. */
export async function stepsOfAll(
  project: Project,
  siblings: Project[],
  stepsOf: (host: Host) => Step[] | Promise<Step[]>,
): Promise<Step[]> {
  const steps = [...(await stepsOf(project.host))]
  for (const { host } of siblings)
    for (const step of await stepsOf(host))
      steps.push({
        ...step,
        name: `${step.name} of ${nameOfPackage(host.projectDir, host.workspace)}`,
      })
  return steps
}
