name: Test, build and release

on: [push, pull_request]

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # In Debian 12, since the executable needs its builder's glibc or a newer one.
          - os: ubuntu-latest
            container: python:3.11-bookworm
            launcher: dist/randgui/randgui
          - os: windows-latest
            launcher: dist/randgui/randgui-cli.exe
          - os: macos-latest
            launcher: dist/randgui.app/Contents/MacOS/randgui
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        if: runner.os != 'Linux'
        with:
          python-version: "3.11"
      - name: Install system libraries, and run the static checks
        if: runner.os == 'Linux'
        run: python run check
      - run: python run test
      - run: python run build
      - run: python run test tests/release
      - run: ${{ matrix.launcher }} doctor > doctor.txt && cat doctor.txt && grep -q '^ok' doctor.txt
      - uses: actions/upload-artifact@v6
        with:
          name: randgui-${{ matrix.os }}
          path: dist/randgui-*

  release:
    if: startsWith(github.ref, 'refs/tags/')
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          path: archives
          merge-multiple: true
      - name: Attach the three archives to the tag's release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --generate-notes
          gh release upload "$GITHUB_REF_NAME" archives/* --clobber
