import { serveContentMapper } from './cli/content-mapper.ts'

serveContentMapper()
