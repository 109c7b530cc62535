# conda env create -f environment.yml && conda activate geoteach && geoteach lab
# For files from a GIS, add: conda install -c conda-forge rasterio pyogrio
name: geoteach
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11
  - anywidget>=0.9
  - astropy-iers-data>=0.2026.3
  - cartopy>=0.23
  - contourpy>=1.2
  - ipywidgets>=7.7
  - jupyterlab>=4.2
  - matplotlib-base>=3.9
  - nbformat>=5.10
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2
  - pillow>=10.4
  - pyerfa>=2.0
  - pyproj>=3.6.1
  - scipy>=1.13
  - shapely>=2.0
  - voila>=0.5.11
  - pip
  - pip:
      - .
