"""A plan of new edges, and the proof of its bound."""
