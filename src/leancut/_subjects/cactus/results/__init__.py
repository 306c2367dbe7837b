"""The results about all minimum cuts."""
