"""The part on new links: which may be built, which are chosen, and what they achieve."""
