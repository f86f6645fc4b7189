packages:
  - packages/*
# Every native dependency ships prebuilt binaries, so no install script needs to run.
ignoreScripts: true
