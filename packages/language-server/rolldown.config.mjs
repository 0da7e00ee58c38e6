export default [{ input: ['src/service.ts'] }]
