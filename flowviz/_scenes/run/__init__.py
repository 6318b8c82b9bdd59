"""Scenes of one run: its search, its search space and the race."""
