"""The probability of a loss, the expected loss, and each vertex's unavailability."""
