"""Registers the check of a risk."""
