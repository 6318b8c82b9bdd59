"""Questions about a run, and the pictures that they are asked on."""
