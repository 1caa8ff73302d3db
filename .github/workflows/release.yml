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
        os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      - name: Build the command
        run: |
          cargo install --locked --path . --root installed
          mkdir release
          tar -czf "release/stockpile-$RUNNER_OS-$RUNNER_ARCH.tar.gz" -C installed/bin .
      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with:
          args: --locked --out release
          manylinux: auto
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.os }}
          path: release

  portable:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/cache@v5
        with:
          path: ~/.cache/stockpile
          key: tools-${{ runner.os }}-${{ hashFiles('scripts/tools.sh') }}
      - name: Build the site, the npm package and the sdist
        run: |
          make dist package
          pipx run maturin sdist --out release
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
      - run: gh release create "$GITHUB_REF_NAME" ./* --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
