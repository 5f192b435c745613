import path from 'node:path'
import { fixture } from './fixture'
import type { Files } from './folder'
import { build } from './in-process'
import { CLI5, Project } from './project'
import type { Host } from './project'

export function movableProject(host: Host = CLI5, more: Files = {}) {
  const names = ['assets/logo', 'assets/paper', 'assets/old', 'assets/dead', 'icons/star']
  const images = names.map(name => [`src/${name}.svg`, `<svg id="is-${path.basename(name)}"/>`])
  const packages = ['@vue/cli-plugin-babel', '@vue/cli-plugin-unit-jest']
  return new Project(
    host,
    { ...fixture('movable'), ...Object.fromEntries(images), ...more },
    { packages },
  )
}

/** The markers of all that a build emits. */
export async function markersOf(app: Project) {
  return [
    ...new Set(
      (await build(app)).match(
        /\bis-(ring|knob|day|money|name|english|ink|logo|paper|star|old|dead)\b/g,
      ),
    ),
  ].sort()
}
