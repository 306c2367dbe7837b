"""What is known of a risk."""
