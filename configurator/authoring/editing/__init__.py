"""What an editor asks as an author types, answered with no word of its protocol."""
