// Node preloads this for a program whose answer is to be kept.
import { recordInputs } from './record-inputs'
import { INPUTS_VARIABLE } from './recording'

const file = process.env[INPUTS_VARIABLE]
// Its threads and forks preload this too.
delete process.env[INPUTS_VARIABLE]
if (file) recordInputs(file)
