# Builds one package, and tests that very package on each system and edition.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  DOTNET_CLI_TELEMETRY_OPTOUT: 1
  DOTNET_NOLOGO: 1

jobs:
  package:
    runs-on: ubuntu-latest
    defaults:
      run:
        shell: pwsh
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: dotnet tool exec PowerShell@7.6.10 --yes '--' ./build.ps1 -Task Test -Only Format,Unit,Pester
      - run: dotnet format XriModule.slnx --verify-no-changes --no-restore
      - run: dotnet tool exec PowerShell@7.6.10 --yes '--' ./build.ps1 -Task Compatibility
      - run: dotnet tool exec PowerShell@7.6.10 --yes '--' ./build.ps1 -Task Package
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: artifacts/packages
          if-no-files-found: error

  test:
    needs: package
    name: ${{ matrix.os }}, ${{ matrix.shell }}
    runs-on: ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: windows-latest, shell: powershell }
          - { os: windows-latest, shell: pwsh }
          - { os: macos-latest, shell: pwsh }
          - { os: ubuntu-latest, shell: pwsh }
    defaults:
      run:
        shell: ${{ matrix.shell }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - uses: actions/download-artifact@v4
        with:
          name: packages
          path: artifacts/packages
      - name: Fetch Pester
        run: dotnet restore tests/Pester/Downloads.csproj --packages artifacts/downloads
      - name: Unpack the module
        run: |
          Copy-Item artifacts/packages/XriModule.*.nupkg artifacts/module.zip
          Expand-Archive artifacts/module.zip artifacts/module/XriModule
      - name: Test it
        run: ./tests/Pester/Invoke-Suite.ps1 -Module artifacts/module/XriModule -ExcludeTag Shipped
