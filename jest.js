// Jest before 28 ignores the `exports` of package.json, and looks for this file.
module.exports = require('./dist/jest.js')
