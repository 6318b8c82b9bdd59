"""Where each node of a whole network lies on its map, and the pixels that show them."""
