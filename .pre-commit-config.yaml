# Each hook runs in the checkout's own environment, so it is the version that pyproject.toml asks for.
repos:
  - repo: local
    hooks:
      - id: ruff-check
        name: ruff check
        entry: python3 run.py ruff check --fix --force-exclude
        language: system
        types: [python]
        require_serial: true
      - id: ruff-format
        name: ruff format
        entry: python3 run.py ruff format --force-exclude
        language: system
        types: [python]
        require_serial: true
      - id: configurator-fmt
        name: configurator fmt
        entry: python3 run.py configurator fmt
        language: system
        files: ^(rules|examples)/.*\.rules$
        require_serial: true
      - id: mypy
        name: mypy
        entry: python3 run.py mypy
        language: system
        files: ^(configurator/.*\.py|pyproject\.toml)$
        pass_filenames: false
      - id: lint-imports
        name: lint-imports
        entry: python3 run.py lint-imports
        language: system
        files: ^(configurator/.*\.py|pyproject\.toml)$
        pass_filenames: false
      - id: mkdocs
        name: mkdocs build
        entry: python3 run.py mkdocs build
        language: system
        files: ^(docs/|mkdocs\.yml$|README\.md$|CONTRIBUTING\.md$)
        pass_filenames: false
