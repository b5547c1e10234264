"""What a single name, number or list of levels says, whatever file it is in."""
