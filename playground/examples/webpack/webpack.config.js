import mdconfig from 'mdconfig/webpack'

export default {
  mode: 'production',
  target: 'node',
  stats: 'errors-warnings',
  entry: './src/main.js',
  output: { filename: 'main.cjs' },
  plugins: [mdconfig()],
}
