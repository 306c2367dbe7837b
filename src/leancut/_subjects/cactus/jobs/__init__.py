"""The jobs that find all minimum cuts."""
