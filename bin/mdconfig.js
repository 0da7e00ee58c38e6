#!/usr/bin/env node
import '../dist/parser/bin.js'
