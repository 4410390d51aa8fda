packages:
  - packages/*
  - apps/*
  - bench

# A fresh clone needs no separate install step.
verifyDepsBeforeRun: install

allowBuilds:
  node: true
