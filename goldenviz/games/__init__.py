"""What only one or two lessons need: their own pictures and games. Each loads on first use."""
