"""The checks of all minimum cuts."""
