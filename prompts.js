// The install wizard of `vue ui` ignores the `exports` of package.json, and looks for this file.
module.exports = require('./dist/prompts.js')
