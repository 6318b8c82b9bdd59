"""Seeded random networks. The same arguments give the same network, and `seed=None` a new one."""

from flowviz.generators._erdos_renyi import erdos_renyi
from flowviz.generators._exercise import exercise
from flowviz.generators._girg import girg
from flowviz.generators._hyperbolic import hyperbolic
from flowviz.generators._layered import layered
from flowviz.generators._segmentation import segmentation_grid

__all__ = ["erdos_renyi", "exercise", "girg", "hyperbolic", "layered", "segmentation_grid"]
