"""The explorer of a Gomory-Hu tree."""
