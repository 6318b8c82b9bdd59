"""The close-up of a cut: its small side whole, the flow's paths outside it, and the edges between."""
