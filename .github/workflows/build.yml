name: Build
on: [push, pull_request, workflow_dispatch]
permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    container: {image: "debian:12", options: --init}
    env: {LANG: C.UTF-8}
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD"
      - uses: actions/cache@v4
        with:
          path: |
            ~/.cache/ccache
            ~/.cache/countersign/lint
          key: linux-${{ github.sha }}
          restore-keys: linux-
      - run: .ci/run
      - run: ./dev package
      - run: apt-get install -y ./build/package/countersign-mcp_*.deb && packaging/try-demo.sh
      - uses: actions/upload-artifact@v4
        with: {name: linux, path: build/package/countersign*}

  # The lab needs Linux, so these two are tested by the demo's approval round, on what they would install.
  windows:
    runs-on: windows-latest
    defaults: {run: {shell: "msys2 {0}"}}
    steps:
      - uses: actions/checkout@v4
      - uses: msys2/setup-msys2@v2
        with:
          msystem: UCRT64
          pacboy: >-
            boost:p cmake:p gcc:p libmariadbclient:p ninja:p nsis:p pkgconf:p postgresql:p qt6-base:p qt6-svg:p
            qt6-tools:p qt6-translations:p qtkeychain-qt6:p sqlite3:p yaml-cpp:p
      - run: cmake --preset release -DBUILD_TESTING=OFF --compile-no-warning-as-error
      - run: cmake --build build
      - run: |
          for component in server console runtime; do cmake --install build --prefix "$PWD/staged" --component $component; done
          PATH=/usr/bin packaging/try-demo.sh staged/bin/countersign-mcp.exe
      - run: cpack --config build/CPackConfig.cmake
      - uses: actions/upload-artifact@v4
        with: {name: windows, path: build/package/*.exe}

  macos:
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v4
      - run: brew install boost libpq mariadb-connector-c ninja pkgconf qt qt-mariadb qt-postgresql qt-unixodbc qtkeychain yaml-cpp
      - run: |
          PKG_CONFIG_PATH=$(brew --prefix libpq)/lib/pkgconfig:$(brew --prefix mariadb-connector-c)/lib/pkgconfig \
            cmake --preset release -DBUILD_TESTING=OFF --compile-no-warning-as-error
      - run: cmake --build build
      - run: |
          for component in server console runtime; do cmake --install build --prefix "$PWD/staged" --component $component; done
          packaging/try-demo.sh staged/countersign.app/Contents/MacOS/countersign-mcp
      - run: cpack --config build/CPackConfig.cmake
      - uses: actions/upload-artifact@v4
        with: {name: macos, path: build/package/*.dmg}
