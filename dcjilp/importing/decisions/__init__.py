"""All that is decided or refused about genomes. It knows no producer, so it suits the next one."""
