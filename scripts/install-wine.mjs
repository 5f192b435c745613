// Installs Wine and the Windows build of Node, for `npm run test:windows`.
import { execSync, spawnSync } from 'node:child_process'
import { existsSync, mkdirSync } from 'node:fs'

const NODE_VERSION = '20.20.2'
const FOLDER = 'node_modules/.cache/node-win-x64'
const run = (command, cwd) =>
  execSync(command, {
    cwd,
    stdio: 'inherit',
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  })

if (spawnSync('wine', ['--version']).status !== 0) {
  if (process.getuid?.() !== 0 || spawnSync('apt-get', ['--version']).status !== 0) {
    console.error('Wine was not found. Install it (on Debian: apt-get install wine wine64).')
    process.exit(1)
  }
  run('apt-get update -qq && apt-get install -y -qq --no-install-recommends wine wine64')
}

// npm refuses to install a package for another system, but fetches it.
if (!existsSync(`${FOLDER}/package/bin/node.exe`)) {
  mkdirSync(FOLDER, { recursive: true })
  run(`npm pack --silent node-win-x64@${NODE_VERSION}`, FOLDER)
  run(`tar -xzf node-win-x64-${NODE_VERSION}.tgz`, FOLDER)
}
