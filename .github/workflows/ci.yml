name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      DOTNET_CLI_TELEMETRY_OPTOUT: 1
      POWERSHELL_TELEMETRY_OPTOUT: 1
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - name: Lint and test
        if: runner.os == 'Linux'
        run: bash .ci/run
      - name: Lint and test
        if: runner.os == 'Windows'
        run: dotnet tool exec PowerShell '--' ./build.ps1 'Lint,Test'
      - name: Package
        run: ./build.ps1 Package
        shell: pwsh
      - uses: actions/upload-artifact@v4
        with:
          name: LatticeQmc-${{ matrix.os }}
          path: artifacts/*.nupkg
          if-no-files-found: error
