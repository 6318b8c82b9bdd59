"""The explorer of one flow."""
