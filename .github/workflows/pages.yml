# Publishes the course, with Python in its pages, on this repository's GitHub Pages.
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions: {}

# One at a time, so that an older site can't land after a newer one.
concurrency: pages

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 5
    permissions:
      pages: read
    outputs:
      ready: ${{ steps.settings.outputs.ready }}
    steps:
      - name: See whether Pages is turned on
        id: settings
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          if ! answer=$(gh api "repos/$GITHUB_REPOSITORY/pages" --jq .build_type 2>&1); then
            if [[ $answer != *"HTTP 404"* ]]; then
              echo "::error::Could not read this repository's Pages settings. $answer"
              exit 1
            fi
          fi
          if [ "$answer" = workflow ]; then
            echo "ready=true" >> "$GITHUB_OUTPUT"
            exit 0
          fi
          advice="Nothing was published. Under Settings > Pages, set Source to GitHub Actions."
          advice+=" Then, under Actions > Pages, choose Run workflow."
          # A fork that wants no site should not fail at every push.
          if [ "$GITHUB_EVENT_NAME" = push ]; then
            echo "::warning::$advice"
          else
            echo "::error::$advice"
            exit 1
          fi

  # This job runs the lessons and their packages, so it is given no right to publish.
  build:
    needs: check
    if: needs.check.outputs.ready == 'true'
    runs-on: ubuntu-latest # it comes with npm
    timeout-minutes: 30
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: python -m pip install -r requirements.txt .
      - run: goldenviz site _site --live
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _site

  deploy:
    needs: build
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
