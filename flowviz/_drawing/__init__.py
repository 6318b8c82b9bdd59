"""Marks, pictures, boards, the palette, lettering and layouts. Nothing here knows of flows."""
