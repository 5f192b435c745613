// Node preloads this script to guard one of the project's programs, and the processes and threads
// that it starts.
import { guardProject } from './guard'
import { GUARD_VARIABLE } from './variables'

const setup = process.env[GUARD_VARIABLE]
if (setup) guardProject(JSON.parse(setup))
