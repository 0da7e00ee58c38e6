import backup from './backup.config.md'

console.log(backup)
console.log(`Archives are kept for ${backup.keepDays * 24} hours, without ${backup.skip.join(' and ')}`)
