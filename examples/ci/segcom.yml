# Holds your Verilog to segcom's golden model. Copy this to .github/workflows/, keep segcom as a
# submodule in segcom/, and set CHIP and MY_RTL. See segcom's docs/ci.md.
name: segcom

on: [push, pull_request]

permissions:
  contents: read

env:
  CHIP: ssd1306
  MY_RTL: rtl/ssd1306.v # one or more files, from your repository's root
  CLOCKS: "1e8" # over all the shards

jobs:
  equivalence:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - name: Install git and make
        run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git make

      - uses: actions/checkout@v4
        with:
          submodules: true

      - name: Build
        run: |
          mkdir -p results
          make -C segcom APT=yes CHIPS="$CHIP" USER_RTL="$(realpath $MY_RTL | xargs)"

      - name: Vectors
        if: matrix.shard == 1
        run: segcom/build/segcom run segcom/vectors/"$CHIP"/*.vec --junit results/vectors.xml

      - name: Random traffic
        env:
          SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
          SEED: ${{ github.run_number }}
        run: >
          segcom/build/segcom random --chip "$CHIP" --clocks "$CLOCKS" --seed "$SEED"
          --shard "$SHARD" --out results --junit results/random.xml

      - name: Keep the JUnit reports, and any shrunk vector
        if: always()
        uses: actions/upload-artifact@v4
        with:
          name: segcom-${{ matrix.shard }}
          path: results
