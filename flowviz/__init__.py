"""See maximum flows being found, on real networks."""

from lazy_loader import attach_stub as _attach_stub

__version__ = "0.1.0"

# The names of __init__.pyi load on first use, so that solving never pays for the plotting libraries.
__getattr__, __dir__, __all__ = _attach_stub(__name__, __file__)
