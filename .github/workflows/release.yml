name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  native:
    strategy:
      matrix:
        # On Linux the command is linked statically, so it needs no particular glibc. The wheel is built for old ones.
        include:
          - { name: Linux-X64, os: ubuntu-latest, command: x86_64-unknown-linux-musl, wheel: x86_64-unknown-linux-gnu }
          - { name: Linux-ARM64, os: ubuntu-24.04-arm, command: aarch64-unknown-linux-musl, wheel: aarch64-unknown-linux-gnu }
          - { name: macOS-ARM64, os: macos-latest, command: aarch64-apple-darwin, wheel: aarch64-apple-darwin }
          - { name: macOS-X64, os: macos-latest, command: x86_64-apple-darwin, wheel: x86_64-apple-darwin }
          - { name: Windows-X64, os: windows-latest, command: x86_64-pc-windows-msvc, wheel: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      - name: Build the command
        run: |
          rustup target add ${{ matrix.command }}
          cargo install --locked --path . --target ${{ matrix.command }} --root installed
          mkdir release
          tar -czf release/stockpile-${{ matrix.name }}.tar.gz -C installed/bin .
      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.wheel }}
          args: --locked --out release
          manylinux: auto
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.name }}
          path: release

  portable:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/cache@v5
        with:
          path: ~/.cache/stockpile
          key: tools-${{ runner.os }}-${{ hashFiles('scripts/*.sh') }}
      - name: Build the site, the npm package and the sdist
        run: |
          make dist package
          pipx run --spec "$(grep ^maturin scripts/requirements.txt)" maturin sdist --out release
          tar -czf release/stockpile-site.tar.gz -C dist .
          cp target/npm/*.tgz release
      - uses: actions/upload-artifact@v7
        with:
          name: portable
          path: release

  publish:
    needs: [native, portable]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - run: sha256sum -- * > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" ./* --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
