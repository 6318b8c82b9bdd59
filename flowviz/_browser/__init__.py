"""The browser's renderer: bokeh plots, their JavaScript, and the exported page."""
