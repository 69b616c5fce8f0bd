# This workflow has never been run: actionlint has checked it, and nothing else has. Expect to adjust it.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  linux:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    # The tests know Debian 12's packages. The real desktops need namespaces, cgroups, and a volume for overlayfs.
    container:
      image: debian:12
      options: --privileged --init --shm-size=2g
      volumes:
        - /var/cache/snapfall-desktops
    steps:
      - name: Install what the checkout and the scripts need
        run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git python3 xz-utils
      - uses: actions/checkout@v4
      - name: Let git read a checkout of another user
        run: git config --system --add safe.directory '*'
      - uses: actions/setup-go@v5
        with:
          go-version-file: go.mod
      - run: bash .ci/run
      - name: Keep the screenshots of failures
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: failures
          if-no-files-found: ignore
          path: |
            build/failed desktops
            **/testdata/failed

  unit:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - name: Keep the line endings of scripts and fixtures
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with:
          go-version-file: go.mod
      - name: Build
        run: |
          . scripts/env
          go build -o build/ .
      # The end-to-end tests, the benchmark and the X11 back end compile only for Linux.
      - name: Test
        run: |
          . scripts/env
          go list ./... | grep -Ev '^snapfall/(e2e|tools/bench|capture/x11)' | xargs go test -short
