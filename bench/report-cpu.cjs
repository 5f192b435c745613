// Preloaded into a measured process: writes its CPU time in milliseconds, and its peak memory in megabytes, to descriptor 3.
const isMeasured = !process.env.AUTO_ALIAS_BENCH_CHILD
process.env.AUTO_ALIAS_BENCH_CHILD = 'yes'

process.on('exit', () => {
  if (!isMeasured) return
  const { user, system } = process.cpuUsage()
  const usage = { cpu: (user + system) / 1000, peak: process.resourceUsage().maxRSS / 1000 }
  require('node:fs').writeSync(3, JSON.stringify(usage))
})
