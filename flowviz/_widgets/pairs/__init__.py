"""The explorer of many terminal pairs."""
