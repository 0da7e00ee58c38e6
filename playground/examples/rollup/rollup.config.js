import mdconfig from 'mdconfig/rollup'

export default { input: 'src/main.js', output: { dir: 'dist' }, plugins: [mdconfig()] }
