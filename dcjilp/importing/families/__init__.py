"""Gene families from a table: reading its layout, and finding the genes that its ids mean."""
