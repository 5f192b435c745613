// Runs `npm ci` in each given folder whose node_modules does not match its lockfile.
import { execSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

for (const folder of process.argv.slice(2)) {
  const stampFile = join(folder, 'node_modules', '.installed-lockfile')
  const stamp = createHash('sha256')
    .update(readFileSync(join(folder, 'package-lock.json')))
    .digest('hex')
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp) continue
  console.log(`Installing the packages of ${folder}`)
  execSync('npm ci --ignore-scripts --no-audit --no-fund --loglevel=error', {
    cwd: folder,
    stdio: 'inherit',
  })
  writeFileSync(stampFile, stamp)
}
