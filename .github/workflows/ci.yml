name: CI

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  test:
    # This image comes with make, a C++ compiler and Chromium.
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      # The versions that the Makefile looks for. The last becomes python3, which runs every test.
      - uses: actions/setup-python@v6
        with:
          python-version: |
            3.14
            3.13
            3.11
      # Ubuntu 24.04 withholds the user namespaces that Chromium's own sandbox needs to start.
      - name: Let Chromium start its sandbox
        run: sudo sysctl --write kernel.apparmor_restrict_unprivileged_userns=0
      - run: .ci/run
