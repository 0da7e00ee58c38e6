import config from './flags.config.md'

const enabled = Object.entries(config.flags).filter(([, isOn]) => isOn)

console.log(config)
console.log(`On for ${config.rollout.percent}% of users: ${enabled.map(([name]) => name).join(', ')}`)
