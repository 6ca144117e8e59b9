name: dpgrade
on: [push, workflow_dispatch]
permissions:
  contents: read
jobs:
  mark:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/cache@v4
        with:
          path: ~/.cargo/bin/dpgrade
          key: dpgrade-${{ vars.DPGRADE_GIT }}
      - run: bash dpgrade-ci.sh --format github
        env:
          DPGRADE_GIT: ${{ vars.DPGRADE_GIT }}
          # Only ever set this secret in the instructor's own repository.
          DPGRADE_SECRET: ${{ secrets.DPGRADE_SECRET }}
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: results
          path: results
          if-no-files-found: ignore
