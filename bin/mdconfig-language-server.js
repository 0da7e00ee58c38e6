#!/usr/bin/env node
import '../dist/language-server/server.js'
