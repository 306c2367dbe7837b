"""Checks a risk by trying states of the network: all of them, or the likeliest and a sample."""
