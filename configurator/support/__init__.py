"""What every step needs: reading users' files, finding the shipped ones, and lazy attributes."""
