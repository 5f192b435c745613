import { CONFIGS } from '../cases/configs'
import { DOUBTS } from '../cases/doubts'
import { LOOKUPS } from '../cases/lookups'
import { PATHS } from '../cases/places'
import type { Case } from '../cases/types'
import { CLI5, Project } from './project'

export const CASES = {
  'a doubt': DOUBTS,
  'a place': PATHS,
  'a look-up': LOOKUPS,
  'a config': CONFIGS,
}

export async function projectOf({ host = CLI5, files, packages, manifest, prepare }: Case) {
  const app = new Project(host, files, { packages, manifest })
  await prepare?.(app)
  return app
}

export const argumentsOf = ({ move = [] }: Case) =>
  typeof move === 'string' ? move.split(' ') : move
