# Builds a wheel and a plain binary for each system, each with the engine inside. It uploads them to no index.
name: release
on:
  push:
    tags: ["v*"]
  workflow_dispatch:
permissions:
  contents: read
defaults:
  run:
    shell: bash
jobs:
  engine:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: rustup target add wasm32-unknown-unknown
      - run: packaging/engine.sh
      - uses: actions/upload-artifact@v7
        with:
          name: engine
          path: packaging/engine.wasm.gz
  wheel:
    needs: engine
    strategy:
      fail-fast: false
      matrix:
        # A static binary runs on any Linux, and `dpgrade gradescope` can pack it as it is.
        include:
          - { system: ubuntu-latest, target: x86_64-unknown-linux-gnu, options: -- -C target-feature=+crt-static }
          - { system: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu, options: -- -C target-feature=+crt-static }
          - { system: macos-latest, target: aarch64-apple-darwin }
          - { system: windows-latest, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/download-artifact@v7
        with:
          name: engine
          path: packaging
      - run: touch packaging/engine.wasm.gz
      - run: pipx run maturin build --release --out dist --target ${{ matrix.target }} ${{ matrix.options }}
      - run: tests/install/run wheel dist/*.whl
      - run: cp target/${{ matrix.target }}/release/dpgrade${{ runner.os == 'Windows' && '.exe' || '' }} dist/
      - uses: actions/upload-artifact@v7
        with:
          name: dpgrade-${{ matrix.target }}
          path: dist
