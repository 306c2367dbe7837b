"""The ways to find new edges. docs/repair.md says why they are exact."""
