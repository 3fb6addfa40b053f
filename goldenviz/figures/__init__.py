"""The pictures, drawn by matplotlib from the records of searches. No widgets."""
