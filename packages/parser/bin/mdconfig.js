#!/usr/bin/env node
// npm links a command at install time, when a checkout has no dist/ yet.
import '../dist/bin.js'
