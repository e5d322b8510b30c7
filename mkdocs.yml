site_name: configurator
strict: true
use_directory_urls: false # so that the built pages also open from a folder
hooks: [.ci/mkdocs_hooks.py]
watch: [README.md, CONTRIBUTING.md]

theme:
  name: mkdocs
  color_mode: auto
  navigation_depth: 3
  highlightjs: false # it would be fetched from the network

markdown_extensions:
  - toc:
      permalink: "#"

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

nav:
  - Home: index.md
  - Writing a product:
      - authoring.md
      - editor.md
      - editor-setup.md
      - recipes.md
      - language.md
      - formatting.md
      - spreadsheets.md
      - printed-tables.md
      - sheet-layout.md
      - workbooks.md
      - units.md
      - notices.md
      - looks.md
  - Selecting parts:
      - command-line.md
      - page.md
      - orders.md
      - products.md
      - upgrading.md
  - Embedding:
      - python.md
      - http.md
      - deploying.md
      - performance.md
  - Developing:
      - contributing.md
      - architecture.md
  - glossary.md
