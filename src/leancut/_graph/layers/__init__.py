"""Layers of a map. These modules import the libraries of the extra `geo`, so they load late."""
