version: 2
project_name: boxcar

before:
  hooks:
    - mkdir -p .release
    - sh -c 'go run . man > .release/boxcar.1'
    - sh -c 'for shell in bash zsh fish powershell; do go run . completion $shell > .release/boxcar.$shell; done'

builds:
  - env: [CGO_ENABLED=0]
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]
    flags: [-trimpath]
    ldflags: ["-s -w -X boxcar/ui/cli.release={{ .Version }}"]

archives:
  - formats: [tar.gz]
    format_overrides:
      - goos: windows
        formats: [zip]
    files:
      - README.md
      - docs/*
      - { src: .release/boxcar.1, dst: man/boxcar.1 }
      - { src: .release/boxcar.bash, dst: completions/boxcar.bash }
      - { src: .release/boxcar.zsh, dst: completions/_boxcar }
      - { src: .release/boxcar.fish, dst: completions/boxcar.fish }
      - { src: .release/boxcar.powershell, dst: completions/boxcar.ps1 }

changelog:
  disable: true
