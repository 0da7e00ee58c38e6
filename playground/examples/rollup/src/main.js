import messages from './messages.config.md'

console.log(messages)
console.log(messages.en.greeting.replace('{name}', 'guest'))
