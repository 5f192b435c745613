// The aliases need no configuration.
module.exports = {
  devServer: { host: '127.0.0.1' },
}
