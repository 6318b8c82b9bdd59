"""What the three explorers share."""
