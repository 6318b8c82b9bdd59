# Keep this in step with pyproject.toml; a test compares them.
name: flowviz
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - anywidget>=0.9.13
  - beautifulsoup4>=4.13
  - bokeh>=3.8.2,<3.11
  - ipykernel>=6.17.1,!=7.0.0
  - ipywidgets>=7.7.1
  - jinja2>=3.1.2
  - jupyterlab>=4.0
  - lazy-loader>=0.3
  - llvmlite>=0.43
  - matplotlib>=3.10
  - narwhals>=1.30
  - networkit>=11.1
  - networkx>=3.4
  - numba>=0.60
  - numpy>=2.0
  - pandas>=2.2.2
  - pillow>=10
  - pooch>=1.7
  - python-calamine>=0.12
  - scipy>=1.15
  - tqdm>=4.64
  - traitlets>=5.7.1
  - pip
  - pip:
      - --editable .
