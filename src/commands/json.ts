import fs from 'node:fs'
import path from 'node:path'
import { withScratchFolder } from '../base/leftovers'
import { divertOutput } from '../base/log'

/**
 * The variable that names a file for the JSON. It contains the id of the process that waits for the
 * file.
 */
const variableOf = (processId: number): string => `AUTO_ALIAS_JSON_FOR_${processId}`

export function printJson(value: unknown): void {
  const text = JSON.stringify(value, null, 2)
  const file = process.env[variableOf(process.ppid)]
  if (file) fs.writeFileSync(file, text)
  else console.log(text)
}

/** Runs an action whose own output must stay out of the JSON. */
export function withOutputDiverted<Result>(action: () => Promise<Result>): Promise<Result> {
  const endDiversion = divertOutput()
  return action().finally(endDiversion)
}

/** Runs a child with this environment, and prints its JSON apart from all else that it prints. */
export function printJsonOfChild(run: (env: NodeJS.ProcessEnv) => Promise<void>): Promise<void> {
  return withScratchFolder(async scratch => {
    const file = path.join(scratch, 'output.json')
    await run({ [variableOf(process.pid)]: file })
    if (fs.existsSync(file)) console.log(fs.readFileSync(file, 'utf8'))
  })
}
