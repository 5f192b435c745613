import { execSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { HOSTS_DIR, PACKAGE, PLUGIN_DIR, REPO, TARBALL } from './places'

/**
 * Packs the plugin and links the unpacked tarball into each host, so that the tests run what users
 * get.
 */
export default function setup() {
  // Each project of a run calls this.
  if (process.env.VITEST_HAS_PACKED) return
  process.env.VITEST_HAS_PACKED = 'true'

  fs.rmSync(path.dirname(TARBALL), { recursive: true, force: true })
  fs.mkdirSync(path.dirname(TARBALL), { recursive: true })
  execSync('npm pack --pack-destination test/.work', { cwd: REPO, stdio: 'pipe' })
  const [packed] = fs.readdirSync(path.dirname(TARBALL))
  fs.renameSync(path.join(path.dirname(TARBALL), packed), TARBALL)
  execSync(`tar -xzf ${path.basename(TARBALL)}`, { cwd: path.dirname(TARBALL) })

  for (const host of fs.readdirSync(HOSTS_DIR).map(name => path.join(HOSTS_DIR, name))) {
    fs.rmSync(path.join(host, 'projects'), { recursive: true, force: true })
    if (!fs.existsSync(path.join(host, 'node_modules'))) continue
    const link = path.join(host, 'node_modules', PACKAGE)
    fs.rmSync(link, { recursive: true, force: true })
    fs.symlinkSync(PLUGIN_DIR, link, 'junction')
  }
}
