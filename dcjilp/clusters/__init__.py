"""Communities, types and hubs of plasmids, as pling defines them."""
