name: Test and build

on: [push, pull_request]

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest Linux on offer: the executable needs its builder's glibc or newer.
          - os: ubuntu-22.04
            launcher: dist/randgui/randgui
          - os: windows-latest
            launcher: dist/randgui/randgui-cli.exe
          - os: macos-latest
            launcher: dist/randgui.app/Contents/MacOS/randgui
    env:
      RANDGUI_INSTALL_PACKAGES: "yes"
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Install system libraries, and run the static checks
        if: runner.os == 'Linux'
        run: python run check
      - run: python run test
      - run: python run build
      - run: python run test tests/release
      - run: ${{ matrix.launcher }} doctor > doctor.txt && cat doctor.txt && grep -q '^ok' doctor.txt
      - uses: actions/upload-artifact@v4
        with:
          name: randgui-${{ matrix.os }}
          path: dist/randgui-*
