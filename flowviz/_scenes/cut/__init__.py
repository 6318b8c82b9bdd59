"""Scenes of a minimum cut."""
