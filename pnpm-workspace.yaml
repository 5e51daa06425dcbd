packages:
  - packages/*
  - apps/*
  - tools
ignoredBuiltDependencies:
  - esbuild
  - msgpackr-extract
  - nx
