#!/usr/bin/env node
import { reportFailure } from './base/errors'
import { rememberStartEnv } from './base/start-env'
import { main } from './program/main'

rememberStartEnv()
main(process.argv.slice(2)).catch(reportFailure)
