"""What is read from the ancestors once they are found."""
