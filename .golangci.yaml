version: "2"
run:
  tests: true
linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - gocritic
    - intrange
    - lll
    - nilerr
    - predeclared
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    lll:
      line-length: 120
formatters:
  enable:
    - gofmt
    - goimports
  settings:
    goimports:
      local-prefixes: [boxcar]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
