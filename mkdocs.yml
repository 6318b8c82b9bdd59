site_name: flowviz
site_description: See maximum flows being found, on real networks, in Jupyter
use_directory_urls: false  # so that the pages also open from a folder, without a server
exclude_docs: |
  *.py
  __pycache__/
hooks:
  - docs/site_hooks.py
watch:
  - flowviz

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false  # the theme would fetch its fonts from another host
  features:
    - content.code.copy
    - navigation.footer
    - navigation.sections
    - toc.follow
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
    - media: "(prefers-color-scheme: dark)"
      scheme: slate

extra_css:
  - site.css

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 3

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            docstring_style: numpy
            docstring_section_style: list
            filters: ["!^_"]
            heading_level: 3
            inherited_members: true
            members_order: source
            separate_signature: true
            show_bases: false
            show_labels: false
            show_root_heading: true
            show_source: false

nav:
  - Start: index.md
  - Gallery: gallery.md
  - Jobs:
      - Teach a class: teaching.md
      - Explore pairs: pairs.md
      - Find a bottleneck: bottlenecks.md
      - Make a figure: figures.md
      - Study the search: research.md
      - Bring your data: data.md
  - Topics:
      - explorer.md
      - map.md
      - reductions.md
      - trees.md
      - surveys.md
      - experiments.md
  - Reference:
      - formats.md
      - Networks: networks.md
      - The algorithm: algorithm.md
      - performance.md
      - api.md
      - architecture.md
