// Node preloads this script for a program whose answer is to be cached.
import { recordInputs } from './record-inputs'
import { INPUTS_VARIABLE } from './recording'

const file = process.env[INPUTS_VARIABLE]
// The program's threads and forks preload this script too, and must not record.
delete process.env[INPUTS_VARIABLE]
if (file) recordInputs(file)
