"""Checks a plan, and its bound."""
