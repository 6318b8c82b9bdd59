"""Scenes of many terminal pairs."""
