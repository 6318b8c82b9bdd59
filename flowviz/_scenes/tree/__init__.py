"""Scenes of a Gomory-Hu tree."""
