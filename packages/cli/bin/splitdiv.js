#!/usr/bin/env node
// This folder is CommonJS, because Node's loader of ES modules alone takes longer to start than a small problem to solve.
const { isCurrent, load } = require('./bundle-loader.js');

const args = process.argv.slice(2);
if (isCurrent() && !process.env.SPLITDIV_DEBUG) load('./main.cjs').main(args);
else import('../dist/main.js').then(({ main }) => main(args));
