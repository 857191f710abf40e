name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

env:
  REPOSITORY_URL: ${{ github.server_url }}/${{ github.repository }}

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: 20 } # The oldest that Sheaf supports.
      - uses: denoland/setup-deno@v2
        with: { deno-version: 2.9.6 }
      - run: CHROMIUM="$(command -v google-chrome)" .ci/run
      - name: Test with the real @std
        run: |
          deno task test
          deno run --check --allow-read examples/std_streams.ts
      - name: Check the release build
        run: |
          deno task build:npm
          deno task check:npm "$(npm pack --silent ./npm)"

  publish:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write # Both registries trust this workflow, so it holds no token.
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: 24 } # Its npm can publish without a token.
      - uses: denoland/setup-deno@v2
        with: { deno-version: 2.9.6 }
      - run: node scripts/install.mjs
      - run: deno task release "$GITHUB_REF_NAME"
