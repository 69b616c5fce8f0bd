version: "2"

linters:
  default: standard
  enable:
    - errorlint
    - exhaustive
    - gocritic
    - gocyclo
    - lll
    - misspell
    - nolintlint
    - revive
    - thelper
    - unconvert
    - unparam
  settings:
    errcheck:
      exclude-functions:
        # Closing what was only read, and printing to a terminal, have no error to act on.
        - (*os.File).Close
        - (*net.conn).Close
        - (*github.com/fsnotify/fsnotify.Watcher).Close
        - (*debug/elf.File).Close
        - fmt.Fprintln
    exhaustive:
      default-signifies-exhaustive: true
    gocyclo:
      min-complexity: 20
    lll:
      line-length: 120
      tab-width: 4
    thelper:
      test:
        begin: false

formatters:
  enable:
    - gofumpt
    - goimports
  settings:
    gofumpt:
      module-path: snapfall
    goimports:
      local-prefixes:
        - snapfall

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
