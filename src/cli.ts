#!/usr/bin/env node
import { reportFailure } from './base/errors'
import { Shell } from './base/shell'
import { main } from './program/main'

main(process.argv.slice(2), new Shell({ ...process.env })).catch(reportFailure)
